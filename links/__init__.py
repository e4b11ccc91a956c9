"""Links, edits and scenario files."""
