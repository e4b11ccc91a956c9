"""What follows from a run's totals: cost, land, emissions and embodied energy."""
