"""Island solves on a server."""
