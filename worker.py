"""For long jobs on other machines: `celery -A hourly_energy.worker worker`."""

import os

os.environ.setdefault("HOURLY_ENERGY_JOBS", "celery")

from .app import server

celery = server.extensions["jobs"].long_queue.celery
