"""Questions that take many runs: compare, sweep, size and optimise."""
