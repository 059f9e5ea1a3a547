"""The widgets that show and take the values of fields."""
