"""What a run means: totals, hourly series, failures and flows."""
