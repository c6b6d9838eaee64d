"""The engine's tables. They fill as sentences need them, so a large grammar starts at once."""
