"""A page as PDF, SVG or DXF."""
