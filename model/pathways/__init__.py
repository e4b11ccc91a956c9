"""From today to 2050: a scenario of the national model for every year."""
