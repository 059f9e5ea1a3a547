"""The commands of the toolbar and the menu."""
