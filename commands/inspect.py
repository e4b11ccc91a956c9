"""`hourly-energy inspect`"""

from argparse import Namespace

from ..model.importing.files import read_file
from ..model.importing.reader import SeriesFile
from .printing import notice, print_json, print_table

_OPTIONS = ("column", "rows", "unit", "timezone", "dates", "decimal", "stamps", "values")
_MANY_ROWS = 100_000


def execute(arguments: Namespace) -> None:
    file = SeriesFile(read_file(arguments.file, "FILE"))
    if len(file.table.rows) > _MANY_ROWS:
        notice(f"Reading {len(file.table.rows):,} rows…")
    readings = file.read({key: value for key in _OPTIONS if (value := getattr(arguments, key))})
    figures = {"source": file.source.name, **readings.figures()}
    for remark in readings.remarks:
        notice(remark)
    if arguments.json:
        print_json({"columns": file.columns.names, **figures})
        return
    figures |= {"unit": readings.unit or "not given", "mean": f"{figures['mean']:.6g}"}
    print_table([(key, str(value)) for key, value in figures.items() if key != "remarks"])
    print("\nColumns:", *file.columns.names, sep="\n  ")
