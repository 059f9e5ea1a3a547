"""Stress concentration factors of a revolved notch, by finite elements. See docs/notch-factors.md."""
