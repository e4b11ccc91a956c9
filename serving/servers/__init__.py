"""What accepts requests: the web server, its workers, and their turns to compute."""
