"""Charts and cards for the national model."""
