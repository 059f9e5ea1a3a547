"""What acts on the shaft and what holds it: loads, drives, supports and load cases."""
