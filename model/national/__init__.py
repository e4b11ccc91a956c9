"""The national model: one country, hour by hour."""
