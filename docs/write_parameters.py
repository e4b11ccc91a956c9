"""Write parameters.md from the parameter tables: `make docs`."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from hourly_energy.links.islands.presets import ISLAND_TABLE as ISLANDS
from hourly_energy.model.home.table import TABLE as METER
from hourly_energy.model.household.simulate import TABLE as HOME
from hourly_energy.model.islands.zones import DETAIL_TABLE, ZONE_TABLE
from hourly_energy.model.national.presets import PRESETS, TABLE
from hourly_energy.model.parameters import ParameterTable, as_text
from hourly_energy.model.pathways.presets import PRESETS as PATHWAYS
from hourly_energy.model.pathways.table import SETTINGS
from hourly_energy.model.scenario import Preset

TARGET = Path(__file__).with_name("parameters.md")

_INTRODUCTION = """# Parameters

These names are used in links, files, `--set` and Python. Every number must be finite. Booleans are
`true` and `false`. Each set of shares must sum to 100 ± 0.01. The two liquid ratios must sum to at
least 1. `make docs` writes this page from `data/parameters`.
"""


def _presets(presets: Mapping[str, Preset]) -> list[str]:
    return ["| name | what it shows |\n|---|---|"] + [
        " ".join(
            [
                f"| `{key}` | {p.title}. {p.description}",
                *(f"**{k}.** {t}" for k, t in p.basis.items()),
                "|",
            ]
        )
        for key, p in presets.items()
    ]


def reference() -> str:
    lines = [_INTRODUCTION, "## Presets\n", *_presets(PRESETS)]
    return (
        "\n".join(
            [
                *lines,
                *_sections("National model", TABLE),
                "\n## Pathways\n",
                *_presets(PATHWAYS),
                *_sections("A pathway's own settings", ParameterTable(SETTINGS)),
                *_sections("Household model", HOME),
                *_sections("Behind a meter", METER),
                *_sections("Island model", ISLANDS),
                *_sections("Island zones", ZONE_TABLE),
                *_sections("A zone's detail", DETAIL_TABLE),
            ]
        )
        + "\n"
    )


def _sections(title: str, table: ParameterTable) -> Iterator[str]:
    yield f"\n## {title}"
    for group in dict.fromkeys(parameter.group for parameter in table.values()):
        yield f"\n### {group}\n\n| name | default | valid | meaning |\n|---|---|---|---|"
        for p in table.values():
            if p.group == group:
                valid = p.describe_range() + {"odd": ", odd", "whole": ", whole"}.get(p.kind, "")
                yield f"| `{p.name}` | {as_text(p.default)} | {valid} | {p.label}. {p.help} |"


if __name__ == "__main__":
    TARGET.write_text(reference(), encoding="utf-8")
