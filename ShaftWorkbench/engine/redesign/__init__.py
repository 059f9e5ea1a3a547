"""Changed designs that do better: fixes, sizing and the ranking of materials."""
