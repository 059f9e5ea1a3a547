"""Fatigue and yield of each critical section, by one of the strength methods."""
