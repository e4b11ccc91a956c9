"""One module for each page: its layout, and thin callbacks."""
