"""Random trees of zones."""

from hypothesis import strategies as st

from hourly_energy.links.islands.link_format import ISLANDS, cell_key
from hourly_energy.links.rows import row_handles
from hourly_energy.model.islands.zones import DETAIL_TABLE, MAINLAND, ZONE_TABLE

from .strategies import values

_DETAILS = {
    name: st.floats(*p.valid) if p.is_numeric else st.sampled_from(p.options)
    for name, p in DETAIL_TABLE.items()
    if name != "weather"
}


def islands(zones, **changes):
    return ISLANDS.start().scenario.changed({"zones": zones, **changes})


def everyday(name):
    if name == "battery_hours":
        return st.sampled_from([0.5, 4, 24])
    return st.integers(0, 100 if name == "flexible_pct" else 300)


@st.composite
def networks(draw, most=6, extreme=False, detailed=False):
    fields = {n: values(p) if extreme else everyday(n) for n, p in ZONE_TABLE.items()}
    names, zones = [MAINLAND], []
    for number in range(draw(st.integers(1, most))):
        sizes = {n: draw(size) for n, size in fields.items() if draw(st.integers(0, 3)) < 3}
        if detailed:
            sizes |= {n: draw(v) for n, v in _DETAILS.items() if draw(st.booleans())}
        zones.append({"name": f"z{number}", "parent": draw(st.sampled_from(names)), **sizes})
        names.append(f"z{number}")
    return draw(st.permutations(zones))


def cell(zone, field):
    """The box of a zone that had this name when the page first showed it."""
    return cell_key(row_handles([zone])[0], field)
