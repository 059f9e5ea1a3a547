"""The shaft as a beam: reactions, internal forces, deflection and the load cycle."""
