"""How each kind of cut feature is drawn."""
