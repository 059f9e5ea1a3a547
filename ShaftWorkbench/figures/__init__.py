"""Plots and the side view as plain shapes and text, with no back end."""
