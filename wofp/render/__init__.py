"""Terminal views and export formats, a module each."""
