"""A module for each claim, with its wording, its tolerances and its measurement."""
