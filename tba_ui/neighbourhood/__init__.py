"""The Neighbourhood page."""
