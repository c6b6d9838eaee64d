"""The language server. Only `server`, `answers` and `positions` know the protocol."""
