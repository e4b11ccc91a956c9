"""One format and one level for the log of every process of a server."""

import logging

from ...model import settings


def start_logging() -> None:
    logging.basicConfig(format="%(asctime)s [%(process)d] %(levelname)s %(message)s")
    logging.getLogger("hourly_energy").setLevel(settings.LOG.read().upper())
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns of every short wait
