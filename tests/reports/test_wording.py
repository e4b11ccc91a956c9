import pytest

from hourly_energy.links.labels import in_labels
from hourly_energy.model.national.presets import DEFAULT_PRESET, TABLE
from hourly_energy.reports.titles import title_of


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("wave_gw must be a number, not 'tidal_gw'", "“Wave” must be a number, not 'tidal_gw'"),
        ("wave_gw is above tidal_gw", "“Wave” is above “Tidal”"),
        ("unknown key wave_gww", "unknown key wave_gww"),
    ],
)
def test_a_message_uses_labels_and_keeps_what_was_typed(message, shown):
    assert in_labels(message, TABLE) == shown


def test_an_unnamed_scenario_is_called_by_what_sets_it_apart():
    start = DEFAULT_PRESET.scenario()
    changed = start.changed({"wave_gw": 1, "tidal_gw": 2, "backup_gw": 3})
    assert title_of(start) == DEFAULT_PRESET.title
    assert title_of(changed.named("Ours")) == "Ours"
    title = title_of(changed, ["backup_gw"])
    assert title.startswith(f"{DEFAULT_PRESET.title} with backup power stations 3\xa0GW, ")
    assert title.endswith("and 1 more change")
