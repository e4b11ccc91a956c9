"""The cache, stored files and records: on this machine, or in Redis for several."""
