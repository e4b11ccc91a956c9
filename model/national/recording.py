"""Keep an hour's flows: add them to the totals and, if wanted, write them to the hourly table.

numba does not unroll a loop over twenty fields, and such a loop took longer than the physics.
So the two loops here run at compile time, and leave one plain instruction or three for each field.
"""

from typing import Any, NamedTuple, TypeVar

import numpy as np
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ..compiled import inlined
from ..units import Series

T = TypeVar("T")  # of one flow: its value in an hour, its mean, or its whole Series


class Log(NamedTuple):
    keeps_hours: bool
    table: Series  # a row for each flow
    totals: Series


NO_LOG = Log(False, np.empty((0, 0)), np.empty(0))  # for a step that is skipped, and writes nothing


@intrinsic
def _add_each(typing_context: Any, totals: Any, flows: Any) -> Any:
    """`for row, value in enumerate(flows): totals[row] += value`"""

    def write_code(context: Any, builder: Any, signature: Any, args: Any) -> None:
        first = context.make_array(totals)(context, builder, args[0]).data
        for row, value in enumerate(cgutils.unpack_tuple(builder, args[1])):
            cell = cgutils.gep(builder, first, row)
            builder.store(builder.fadd(builder.load(cell), value), cell)

    return types.void(totals, flows), write_code


@intrinsic
def _store_each(typing_context: Any, table: Any, column: Any, flows: Any) -> Any:
    """`for row, value in enumerate(flows): table[row, column] = value`"""

    def write_code(context: Any, builder: Any, signature: Any, args: Any) -> None:
        array = context.make_array(table)(context, builder, args[0])
        for row, value in enumerate(cgutils.unpack_tuple(builder, args[2])):
            place = [context.get_constant(types.intp, row), args[1]]
            builder.store(value, cgutils.get_item_pointer(context, builder, table, array, place))

    return types.void(table, types.intp, flows), write_code


@inlined
def record(log: Log, h: int, flows: tuple[float, ...]) -> None:
    _add_each(log.totals, flows)  # type: ignore[call-arg]
    if log.keeps_hours:
        _store_each(log.table, h, flows)
