"""Calculators that turn the detail of a sector into the totals of the hourly model."""
