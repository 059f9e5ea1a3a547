"""Rolling bearings: their types, loads, life and selection."""
