"""Links, files and words of the island model."""
