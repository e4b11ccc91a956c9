"""Links, edits and files of pathways."""
