"""For long jobs on other machines: `celery -A hourly_energy.worker worker`."""

from .model import settings

settings.JOBS.set_default("celery")

from .app import server  # noqa: E402 (it reads the setting)

celery = server.extensions["site"].jobs.long_queue.celery
