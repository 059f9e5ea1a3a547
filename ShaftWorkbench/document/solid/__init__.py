"""The shaft's solid, and the lasting names of its faces."""
