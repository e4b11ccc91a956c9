"""The islands' results in words and tables."""
