"""The critical sections, and their stress concentration: published or computed."""
