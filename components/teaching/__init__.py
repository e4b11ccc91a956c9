"""Lessons, challenges and rooms."""
