"""Links, files, exports and words of the national model."""
