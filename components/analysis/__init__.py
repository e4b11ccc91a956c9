"""Charts and cards for comparing, sweeping and optimising."""
