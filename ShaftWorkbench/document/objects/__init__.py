"""A shaft's objects: their properties, their links, and how they become a design and a verdict."""
