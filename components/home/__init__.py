"""The results of a home, a village or a company behind its meter."""
