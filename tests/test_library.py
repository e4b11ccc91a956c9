import plotly.graph_objects as go
import pytest

import hourly_energy


def test_a_result_has_costs_figures_and_a_display(stand_in):
    with pytest.warns(UserWarning, match="made on"):
        result = hourly_energy.run(
            link="?v=1&preset=clean_power_2030&name=<b>Mine", dataset=stand_in
        )
    assert result.costs.cost_bn_gbp.sum() == pytest.approx(result.summary["cost_bn_gbp"])
    assert result.costs.loc["export", "cost_bn_gbp"] < 0
    assert all(isinstance(figure, go.Figure) for figure in result.figures.values())

    week = result.figure("supply", "2010-12-01", "2010-12-07")
    (backup,) = (trace for trace in week.data if trace.name == "Gas backup")
    assert backup.y == pytest.approx(
        result.hourly.backup_gw["2010-12-01":"2010-12-07"].to_numpy(), abs=1e-4
    )
    assert week.layout.showlegend and "Stand-in" in week.layout.title.text
    with pytest.raises(hourly_energy.InputError, match="unknown figure 'pie'; choose from supply"):
        result.figure("pie")

    shown = result._repr_html_()
    assert "&lt;b&gt;Mine" in shown and "Unabated fossil" in shown


def test_dir_lists_the_public_names_and_each_can_be_had():
    assert dir(hourly_energy) == sorted(hourly_energy.__all__)
    assert all(callable(getattr(hourly_energy, name)) for name in dir(hourly_energy))
