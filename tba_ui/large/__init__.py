"""The Large networks page."""
