"""Links and files of the islands."""
