"""What surrounds the pages: data, cache, downloads and the web server."""
