"""The solid as numbers: segments, cut features, their layout and the profile."""
