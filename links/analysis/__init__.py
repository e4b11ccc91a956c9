"""Links to Compare, Sweep and Optimise."""
