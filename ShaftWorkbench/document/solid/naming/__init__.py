"""Lasting names for the faces, edges and vertices of the solid, so that links follow them."""
