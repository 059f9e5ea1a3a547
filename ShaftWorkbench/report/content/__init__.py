"""What a report says, apart from its form."""
