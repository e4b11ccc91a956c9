"""The data that a server runs on: the default, and its users' own."""
