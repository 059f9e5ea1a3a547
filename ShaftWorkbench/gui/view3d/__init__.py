"""Glyphs, marks and labels in the 3D view."""
