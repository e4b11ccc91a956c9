"""`hourly-energy home`"""

from argparse import Namespace

from . import run


def execute(arguments: Namespace) -> None:
    run.execute(arguments, ("home",))
