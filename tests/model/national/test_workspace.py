import pytest

from hourly_energy.model.memory import KEPT_BLOCK_BYTES
from hourly_energy.model.national.steps.electricity_store import StoreFlows
from hourly_energy.model.national.workspace import Workspace


def test_two_logs_of_one_kind_stay_apart_and_no_log_is_shared():
    space = Workspace(24, True, {"first": StoreFlows, "second": StoreFlows})
    for value, name in enumerate(("first", "second")):
        log = space.log(name)
        log.table[:], log.totals[:] = value, 24 * value
    assert [flows.level_gwh[0] for flows in space.hourly().values()] == [0, 1]
    assert [flows.level_gwh for flows in space.means().values()] == [0, 1]
    with pytest.raises(RuntimeError, match="two steps"):
        space.log("first")


@pytest.mark.parametrize("stores", [1, 9, 20])
def test_any_number_of_rows_comes_in_blocks_that_the_allocator_keeps(stores):
    space = Workspace(87_648, True, {str(n): StoreFlows for n in range(stores)})
    tables = [space.log(str(n)).table for n in range(stores)]
    sizes = {id(table.base): table.base.nbytes for table in tables}.values()
    assert max(sizes) < KEPT_BLOCK_BYTES
    assert sum(sizes) < 1.2 * (sum(t.nbytes for t in tables) + sum(s.nbytes for s in space.scratch))
