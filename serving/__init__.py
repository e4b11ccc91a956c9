"""What pages stand on: the site, the exchange, cache, store, jobs and web servers."""
