"""Words that are made of a stem and affixes: analysed when they are met, and never listed."""
