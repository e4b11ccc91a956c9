"""A home's results in words."""
