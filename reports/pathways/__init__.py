"""A pathway in words and tables."""
