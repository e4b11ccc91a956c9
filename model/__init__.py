"""All computing. Nothing here knows of Dash or Flask."""
