"""Flaws in the ZCB record, which a reader should know of wherever they bear on a result."""

from ..model.datasets.dataset import ZCB_KEY, Dataset

_STEP_SHOWS_AFTER_YEARS = 4  # borrowed years begin with 2002


def _is_from_zcb(dataset: Dataset, series: str) -> bool:
    borrowed = (o for o in dataset.origins if o.series == series and o.is_borrowed)
    return dataset.key == ZCB_KEY or any("stand-in" not in origin.source for origin in borrowed)


def demand_step_note(dataset: Dataset) -> str:
    if not _is_from_zcb(dataset, "demand_gw") or dataset.years < _STEP_SHOWS_AFTER_YEARS:
        return ""
    return (
        "The ZCB record of demand steps up by about 12% on 1 April 2005, when it seems to begin to "
        "cover all of Britain, so the later years are harder."
    )


def wave_note(dataset: Dataset) -> str:
    return (
        "The ZCB wave record appears to be one year repeated."
        if _is_from_zcb(dataset, "wave")
        else ""
    )
