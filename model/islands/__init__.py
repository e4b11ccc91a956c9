"""Zones behind cables, dispatched at least cost against a run of the national model."""
