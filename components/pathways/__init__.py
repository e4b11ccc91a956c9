"""A pathway's charts, cards and briefing."""
