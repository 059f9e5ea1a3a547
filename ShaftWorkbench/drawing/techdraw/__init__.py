"""The planned sheet as TechDraw's objects."""
