"""Flaws in the ZCB record, which a reader should know of wherever they bear on a result."""

from ..model.datasets.dataset import Dataset

_STEP_SHOWS_AFTER_YEARS = 4  # borrowed years begin with 2002


def demand_step_note(dataset: Dataset) -> str:
    if not dataset.is_from_zcb("demand_gw") or dataset.years < _STEP_SHOWS_AFTER_YEARS:
        return ""
    return (
        "The ZCB record of demand steps up by about 12% on 1 April 2005, when it seems to begin to "
        "cover all of Britain, so the later years are harder."
    )


def wave_note(dataset: Dataset) -> str:
    return (
        "The ZCB wave record appears to be one year repeated."
        if dataset.is_from_zcb("wave")
        else ""
    )
