"""A store that follows the prices: a battery, a car's, or a tank of heat.

Each midnight it plans a day and a half, and keeps to the first day of that. In an hour it has four
choices, each at a price for a stored kWh. For any such price, the level worth holding follows from the
hours after it: more for all that can be given at a higher price, less for all that can be taken at a
lower one, and always within the store. That is the linear program's optimum, with no solver.
"""

from typing import NamedTuple

import numpy as np

from ..compiled import clip, inlined, kernel
from ..units import Series

_DAY_H, _SEEN_H = 24, 36
# From a store that gives all it can: not to sell, to take what is spare, not to cover use, to buy.
_UNSOLD, _SPARE, _UNUSED, _BOUGHT = _CHOICES = range(4)
_COUNT = len(_CHOICES)
_TIE = 1e-4


class Site(NamedTuple):
    """What a store finds at the meter."""

    spare_kw: Series  # supply less use, between bursts
    burst_share: Series
    burst_kw: float
    import_limit_kw: float
    export_limit_kw: float
    buy_p: Series
    sell_p: Series


class Store(NamedTuple):
    """It starts empty, so that it earns nothing from a starting charge."""

    size_kwh: float
    most_bought_kwh: float  # the level to which the grid may fill it
    take_kw: Series
    give_kw: Series
    kept: Series  # stored for each kWh taken
    spent: Series  # drawn for each kWh given
    drain_kw: Series  # by driving
    plans: bool  # else it takes all that is spare, and covers all that it can


class Moves(NamedTuple):
    from_own_kw: Series
    from_grid_kw: Series
    to_use_kw: Series
    to_grid_kw: Series
    level_kwh: Series

    @property
    def taken_kw(self) -> Series:
        return self.from_own_kw + self.from_grid_kw - self.to_use_kw - self.to_grid_kw


class _Plan(NamedTuple):
    """Of the hours in sight, in stored kWh and pence for each."""

    room_kwh: np.ndarray  # by hour and choice
    price_p: np.ndarray  # likewise
    rescued_kwh: Series  # taken of what would be curtailed
    forced_kwh: Series  # given for what would go unmet
    least_kwh: Series  # the change in level if it makes none of its choices
    asked_p: Series  # by hour and choice of the first day, in one row
    wanted_kwh: Series  # likewise


def follow_prices(store: Store, site: Site) -> Moves:
    moves = Moves(*np.empty((len(Moves._fields), len(site.spare_kw))))
    by_choice = np.zeros((2, _SEEN_H, _COUNT))
    plan = _Plan(*by_choice, *np.zeros((3, _SEEN_H)), *np.zeros((2, _DAY_H * _COUNT), np.float32))
    plan.wanted_kwh.reshape(_DAY_H, _COUNT)[:, :_UNUSED] = 2 * store.size_kwh  # if it does not plan
    _follow(store, site, plan, moves)
    return moves


@inlined
def export_room_kw(site: Site, h: int) -> float:
    return site.export_limit_kw if site.sell_p[h] >= 0 else 0.0


@inlined
def _room(
    spare: float, most_in: float, most_out: float, take: float, give: float
) -> tuple[float, ...]:
    """At one level of use: the four choices, and what the connection's limits leave it."""
    surplus, lack = max(spare, 0.0), max(-spare, 0.0)
    taken, given = min(surplus, take), min(lack, give)
    rescued, forced = clip(surplus - most_out, 0.0, taken), clip(lack - most_in, 0.0, given)
    sold, bought = (
        clip(most_out - surplus, 0.0, give - given),
        clip(most_in - lack, 0.0, take - taken),
    )
    return sold, taken - rescued, given - forced, bought, rescued, forced


@inlined
def _look_at(store: Store, site: Site, plan: _Plan, t: int, h: int) -> None:
    limits = site.import_limit_kw, export_room_kw(site, h), store.take_kw[h], store.give_kw[h]
    calm, busy = _room(site.spare_kw[h], *limits), _room(site.spare_kw[h] - site.burst_kw, *limits)
    on, kept, spent = site.burst_share[h], store.kept[h], store.spent[h]
    off, buy = 1 - on, site.buy_p[h]
    sell = min(max(site.sell_p[h], 0.0), buy)  # it does not buy and sell by turns within a band
    unsold = (off * calm[0] + on * busy[0]) * spent if sell > 0 else 0.0
    unused = (off * calm[2] + on * busy[2]) * spent
    plan.room_kwh[t, _UNSOLD], plan.room_kwh[t, _UNUSED] = unsold, unused
    plan.room_kwh[t, _SPARE] = (off * calm[1] + on * busy[1]) * kept
    plan.room_kwh[t, _BOUGHT] = (
        (off * calm[3] + on * busy[3]) * kept if store.most_bought_kwh else 0.0
    )
    plan.rescued_kwh[t] = rescued = (off * calm[4] + on * busy[4]) * kept
    plan.forced_kwh[t] = forced = (off * calm[5] + on * busy[5]) * spent
    plan.least_kwh[t] = rescued - forced - unsold - unused - store.drain_kw[h]
    if store.plans:
        each_in, each_out = 1 / kept, 1 / spent
        plan.price_p[t, _UNSOLD], plan.price_p[t, _SPARE] = sell * each_out, sell * each_in
        plan.price_p[t, _UNUSED] = min(buy * each_out, buy * each_in)  # it wastes none for pay
        plan.price_p[t, _BOUGHT] = buy * each_in


@inlined
def _single(rows: np.ndarray, t: int) -> tuple[np.float32, ...]:
    single = np.float32
    return single(rows[t, 0]), single(rows[t, 1]), single(rows[t, 2]), single(rows[t, 3])


@inlined
def _plan_levels(plan: _Plan, seen_h: int, size_kwh: float) -> None:
    """In single precision, so that the processor takes many prices at a time."""
    asked, wanted, size = plan.asked_p, plan.wanted_kwh, np.float32(size_kwh)
    none, later_p = np.float32(0), np.inf
    for t in range(seen_h):  # what is left over is worth the cheapest use in sight
        later_p = min(later_p, plan.price_p[t, _UNUSED])
    for t in range(_DAY_H):
        for choice in range(_COUNT):
            price = plan.price_p[t, choice]
            price += (abs(price) + 1) * (
                -_TIE if choice == _SPARE else _TIE
            )  # fill early, buy late
            asked[t * _COUNT + choice] = price
            wanted[t * _COUNT + choice] = size if later_p > price else none
    for t in range(seen_h - 1, 0, -1):
        p0, p1, p2, p3 = _single(plan.price_p, t)
        r0, r1, r2, r3 = _single(plan.room_kwh, t)
        least = np.float32(plan.least_kwh[t])
        for n in range(min(t, _DAY_H) * _COUNT):
            p = asked[n]
            gained = (r0 if p0 < p else none) + (r1 if p1 < p else none)
            gained += (r2 if p2 < p else none) + (r3 if p3 < p else none)
            wanted[n] = min(max(wanted[n] - least - gained, none), size)


@inlined
def _towards(plan: _Plan, t: int, choice: int, level: float, most: float) -> float:
    wanted = min(plan.wanted_kwh[t * _COUNT + choice], most)
    return clip(wanted - level, 0.0, plan.room_kwh[t, choice])


@inlined
def _act(store: Store, plan: _Plan, moves: Moves, t: int, h: int, before: float) -> float:
    size, least = store.size_kwh, before + plan.least_kwh[t]
    unsold = _towards(plan, t, _UNSOLD, least, size)
    spare = _towards(plan, t, _SPARE, least + unsold, size)
    unused = _towards(plan, t, _UNUSED, least + unsold + spare, size)
    unaided = least + unsold + spare + unused
    unmet = clip(-unaided, 0.0, plan.forced_kwh[t])
    planned = _towards(plan, t, _BOUGHT, unaided + unmet, store.most_bought_kwh)
    bought = max(planned, -unaided - unmet)  # a car must go
    level = unaided + unmet + bought
    each_in, each_out = 1 / store.kept[h], 1 / store.spent[h]
    moves.from_own_kw[h] = max(spare + plan.rescued_kwh[t] - max(level - size, 0.0), 0.0) * each_in
    moves.from_grid_kw[h] = bought * each_in
    moves.to_use_kw[h] = (
        plan.room_kwh[t, _UNUSED] - unused + plan.forced_kwh[t] - unmet
    ) * each_out
    moves.to_grid_kw[h] = (plan.room_kwh[t, _UNSOLD] - unsold) * each_out
    moves.level_kwh[h] = clip(level, 0.0, size)
    return moves.level_kwh[h]


@kernel
def _follow(store: Store, site: Site, plan: _Plan, moves: Moves) -> None:
    hours, level = len(site.spare_kw), 0.0
    for first in range(0, hours, _DAY_H):
        seen_h = min(_SEEN_H if store.plans else _DAY_H, hours - first)
        for t in range(seen_h):
            _look_at(store, site, plan, t, first + t)
        if store.plans:
            _plan_levels(plan, seen_h, store.size_kwh)
        for t in range(_DAY_H):
            level = _act(store, plan, moves, t, first + t, level)
