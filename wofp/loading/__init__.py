"""From a name to a grammar that is ready to parse with; the cache."""
