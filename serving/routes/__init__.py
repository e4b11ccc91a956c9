"""What plain routes stand on, and what every answer carries."""
