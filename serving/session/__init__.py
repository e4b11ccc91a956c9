"""An open page's requests, and their answers."""
