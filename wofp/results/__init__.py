"""From the forest to trees, fields, roles, chains, meanings and dependencies."""
