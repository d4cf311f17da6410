"""The compiled parts of a growth."""
