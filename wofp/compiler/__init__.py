"""Model to the engine's tables; the checks; the cache."""
