"""Shigley's stress-life method (Mechanical Engineering Design, chapters 6 and 7)."""
