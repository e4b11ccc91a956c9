"""Results in words and tables: verdicts, key figures, units and exports."""
