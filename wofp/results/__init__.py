"""From the forest to trees, fields, roles and chains."""
