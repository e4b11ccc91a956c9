"""The app on this machine's data. `python app.py` and `gunicorn app:server` both work."""

import sys

if __name__ == "__main__":
    from hourly_energy.commands.main import main

    sys.exit(main(["serve", *sys.argv[1:]]))

from hourly_energy.serving.build import build_app
from hourly_energy.serving.operations import start_logging
from hourly_energy.serving.servers import keep_freed_memory
from hourly_energy.serving.site import dataset_to_serve

start_logging()
keep_freed_memory()
app = build_app(dataset_to_serve())
server = app.server
