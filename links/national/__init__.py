"""Links and files of the national model."""
