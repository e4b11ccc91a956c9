"""Every hour of a run as CSV."""

from collections.abc import Iterator

from ...model.national.dispatch import Run
from ...model.national.results.hourly import hourly_frame
from ..spreadsheets import Hours, csv_rows, csv_text
from .scale import WHOLE_COUNTRY, Scale


def hourly_csv(run: Run, scale: Scale = WHOLE_COUNTRY) -> Iterator[str]:
    """Every row names the dataset."""
    key, note = run.dataset.key, csv_text(f"{run.dataset.note} {scale.unscaled_note}".strip())
    for part in run.parts(years=1):
        frame = hourly_frame(part)
        if not part.first_hour:
            yield ",".join(["time", *frame.columns, "dataset", "note"]) + "\n"
        yield from csv_rows(Hours(frame), f"{key},{'' if part.first_hour else note}", f"{key},")
