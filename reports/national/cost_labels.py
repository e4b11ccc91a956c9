"""What to call each part of a run's cost."""

from ...model.national.accounts.costs import PLANT
from ...model.national.ledger.table import NODES
from ...model.national.presets import TABLE

_COST_LABELS = {
    "import": "Imported electricity",
    "export": "Exported electricity",
    "carbon": "Carbon",
}


def cost_label(part: str) -> str:
    if part in PLANT:
        return TABLE[part].label
    return _COST_LABELS.get(part) or NODES[part].label
