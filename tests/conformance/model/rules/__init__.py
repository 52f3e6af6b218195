"""The four Rule Systems. They take the position as given: it must be one of their game."""
