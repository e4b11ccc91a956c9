"""The physics and its data. Nothing here knows of the web, of links or of pages."""
