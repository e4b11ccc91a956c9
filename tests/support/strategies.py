"""Random valid parameters, drawn from a table."""

from hypothesis import strategies as st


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
    changes = draw(st.fixed_dictionaries({}, optional={n: values(p) for n, p in table.items()}))
    for names in table.share_sets.values():
        weights = draw(st.lists(st.integers(0, 4), min_size=len(names), max_size=len(names)))
        weights[0] += not any(weights)
        changes |= {name: 100 * w / sum(weights) for name, w in zip(names, weights, strict=True)}
    return preset.scenario().changed_where_valid(changes)[0]
