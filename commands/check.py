"""`hourly-energy check`"""

import os
from argparse import Namespace

from ..model.disk import as_path
from ..model.errors import InputError
from ..model.formatting import counted
from ..teaching.course import load_course
from .printing import print_json
from .reading import read_dataset


def execute(arguments: Namespace) -> None:
    folder = as_path(arguments.folder, "FOLDER")
    if not os.path.isdir(folder):  # noqa: PTH112 (never raises)
        raise InputError(
            f"{folder} is not a folder; name the one that holds lessons/ or challenges/"
        )
    dataset = read_dataset(arguments)
    faults = load_course(dataset, folder).faults
    if arguments.json:
        print_json({"faults": [fault._asdict() for fault in faults], **dataset.credit()})
    else:
        print("\n".join(map(str, faults)) or f"All is well, on {dataset.title}.")
    if faults:
        raise InputError(f"{counted(len(faults), 'thing')} to mend in {folder}")
