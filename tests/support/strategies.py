"""Random valid parameters, drawn from a table."""

from hypothesis import strategies as st

from hourly_energy.model.national.presets import DETAIL, TABLE

ACCOUNTS = dict.fromkeys(
    [n for names in DETAIL.values() for n in names]
    + [n for n, p in TABLE.items() if p.group == "Cost assumptions"]
)


def values(parameter):
    if parameter.kind == "boolean":
        return st.booleans()
    if parameter.kind == "choice":
        return st.sampled_from(list(parameter.choices))
    low, high = parameter.valid
    if parameter.kind == "odd":
        return st.integers(int(low) // 2, int(high) // 2).map(lambda n: 2 * n + 1)
    if parameter.kind == "whole":
        return st.integers(int(low), int(high))
    everyday = st.floats(*parameter.slider)
    return st.one_of(everyday, everyday, st.floats(low, high), st.sampled_from([low, high]))


@st.composite
def scenarios(draw, preset):
    table = preset.table
    # Cost and sector detail outnumber the physics, so only a few of them change at a time.
    accounts = [name for name in ACCOUNTS if name in table]
    few = draw(st.sets(st.sampled_from(accounts), max_size=12)) if accounts else set()
    optional = {name: values(p) for name, p in table.items() if name not in ACCOUNTS or name in few}
    changes = draw(st.fixed_dictionaries({}, optional=optional))
    for names in table.share_sets.values():
        if names[0] in ACCOUNTS:
            continue
        weights = draw(st.lists(st.integers(0, 4), min_size=len(names), max_size=len(names)))
        weights[0] += not any(weights)
        changes |= {name: 100 * w / sum(weights) for name, w in zip(names, weights, strict=True)}
    return preset.scenario().changed_where_valid(changes)[0]
