"""Links to My home."""
