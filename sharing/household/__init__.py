"""Words of the household model."""
