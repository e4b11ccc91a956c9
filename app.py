"""The app on this machine's data. `python app.py` and `gunicorn app:server` both work."""

import gc
import importlib
import runpy
import sys

if __package__:
    from .model.memory import keep_freed_memory
    from .pages import page_modules
    from .serving.build import build_app
    from .serving.servers.logs import start_logging
    from .serving.site import dataset_to_serve

    start_logging()
    keep_freed_memory()
    app = build_app(dataset_to_serve(), page_modules())
    gc.freeze()  # or collecting would copy every page that a forked process shares
elif __name__ == "__main__":
    sys.argv.insert(1, "serve")
    # With alter_sys, spawned processes do not run this file again.
    runpy.run_module("hourly_energy", run_name="__main__", alter_sys=True)
else:
    # Loaded as a lone file. All code must run under one import name, for numba's cache.
    app = importlib.import_module("hourly_energy.app").app
server = app.server
