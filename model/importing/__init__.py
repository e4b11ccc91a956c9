"""Read time series from the files that people really have."""
