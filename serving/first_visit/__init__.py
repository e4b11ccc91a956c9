"""What a browser is sent when it opens an address."""
