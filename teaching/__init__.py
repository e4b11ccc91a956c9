"""Lessons and challenges, read from files that a teacher can write."""
