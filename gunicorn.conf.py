"""Read by `gunicorn app:server`, so that it runs just as `hourly-energy serve` does."""

from hourly_energy.serving.servers import gunicorn_settings

globals().update(gunicorn_settings())
