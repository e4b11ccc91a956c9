"""Charts and cards for the sector pages."""
