"""The design file, and the user's own tables."""
