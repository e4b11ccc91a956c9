"""What to call a scenario's plant, and each part of its cost."""

from ...model.formatting import listed, sentence_case
from ...model.national.accounts.costs import PLANT
from ...model.national.ledger.table import NODES
from ...model.national.presets import TABLE
from ...model.national.results.reliance import is_electricity_only
from ...model.national.steps.backup import BACKUP_FUELS
from ...model.scenario import Scenario

_COST_LABELS = {
    "import": "Imported electricity",
    "export": "Exported electricity",
    "carbon": "Carbon",
}


_FUEL_NAMES = {"methane": "gas", "liquid": "oil"}


def plant_label(scenario: Scenario, node: str) -> str:
    """Backup is named by what it burns."""
    if node != "backup":
        return NODES[node].label
    burnt = [_FUEL_NAMES.get(f, f) for f in BACKUP_FUELS if scenario[f"backup_{f}_share_pct"]]
    return sentence_case(f"{listed(burnt) if len(burnt) < 3 else 'mixed-fuel'} backup")


def own_labels(scenario: Scenario) -> dict[str, str]:
    """Those that a chart shows in place of the ledger's."""
    labels = {"backup": plant_label(scenario, "backup")}
    if is_electricity_only(scenario):
        labels |= {"appliances": "Demand", "buildings": "Demand"}
    return labels


def cost_label(part: str) -> str:
    if part in PLANT:
        return TABLE[part].label
    return _COST_LABELS.get(part) or NODES[part].label


def part_label(scenario: Scenario, part: str) -> str:
    return plant_label(scenario, "backup") if part == "backup_gw" else cost_label(part)
