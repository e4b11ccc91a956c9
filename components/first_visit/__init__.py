"""A page as it is seen before any script runs, and in a chat."""
