"""A home, a village or a company behind its meter: what it pays, and what is worth buying."""
