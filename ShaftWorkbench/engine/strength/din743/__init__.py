"""The strength of shafts by DIN 743, parts 1 to 3. See docs/din-743.md."""
