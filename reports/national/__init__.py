"""A national run in words and tables."""
