"""Read by `gunicorn app:server`, so that it runs just as `hourly-energy serve` does."""

import importlib

# gunicorn runs this as a lone file, where a relative import cannot work.
globals().update(
    importlib.import_module("hourly_energy.serving.servers.workers").gunicorn_settings()
)
