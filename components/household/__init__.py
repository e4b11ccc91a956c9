"""Charts and cards for the household model."""
