"""Stock, prices and the parts list."""
