"""Read by `gunicorn app:server`. Its threads wait for slow visitors, so put a proxy in front."""

import importlib

# gunicorn runs this as a lone file, where a relative import cannot work.
workers = importlib.import_module("hourly_energy.model.analysis.runs").usable_cores()
threads = importlib.import_module("hourly_energy.serving.servers.turns").THREADS
preload_app = True  # workers fork from a warm parent, so none ever compiles
graceful_timeout = 5
control_socket_disable = True
limit_request_line = 8190  # the most that gunicorn allows; its default is half a link
keepalive = 0  # kept connections stick to one worker, and leave the others idle


def post_worker_init(worker):  # type: ignore[no-untyped-def]
    worker.wsgi.extensions["site"].start_worker()


def worker_exit(server, worker):  # type: ignore[no-untyped-def]
    worker.app.wsgi().extensions["site"].jobs.close()
