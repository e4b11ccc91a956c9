import copy
import pickle
from datetime import datetime

import numpy as np
import pytest

from hourly_energy.model.datasets.dataset import Origin, Weather
from hourly_energy.model.datasets.dataset_files import (
    own_dataset,
    read_dataset_file,
    write_dataset_file,
)
from hourly_energy.model.datasets.default import AwaitingDownload, awaiting_download
from hourly_energy.model.errors import InputError

PRICES = np.arange(8760.0) - 50


def made_up(**optional):
    series = dict.fromkeys(Weather._fields, np.ones(8760)) | optional
    origins = [Origin(name, "made up") for name in sorted(series)]
    return own_dataset("Here", datetime(2021, 1, 1), "UTC", series, origins)


def test_optional_series_go_through_a_file_and_into_the_hash():
    dataset = made_up(price=PRICES, carbon=PRICES * 2)
    read = read_dataset_file(write_dataset_file(dataset))
    assert (read.key, list(read.optional)) == (dataset.key, ["carbon", "price"])
    assert np.array_equal(read.series["price"], PRICES) and read.means["price"] == PRICES.mean()
    assert made_up(carbon=PRICES * 2, price=PRICES).key == dataset.key
    others = [made_up(), made_up(price=PRICES), made_up(price=-PRICES), made_up(cost=PRICES)]
    assert len({one.key for one in (dataset, *others)}) == 5


def test_every_series_is_repeated_rotated_and_cut_alike():
    twice = made_up(price=PRICES).rearranged(lambda series: np.tile(series, 2))
    moved = twice.rearranged(lambda series: np.roll(series, -24)[:8760])
    assert (twice.hours, moved.hours, moved.optional["price"][0]) == (2 * 8760, 8760, PRICES[24])


@pytest.mark.parametrize(
    ("optional", "message"),
    [
        ({"price": PRICES[1:]}, "price needs a finite number for every hour"),
        ({"price": PRICES + np.inf}, "price needs a finite number for every hour"),
        ({"a price": PRICES}, "one short word"),
        (dict.fromkeys("abcdef", PRICES), "12 series"),
    ],
)
def test_a_bad_optional_series_is_refused(optional, message):
    with pytest.raises(InputError, match=message):
        made_up(**optional)


@pytest.mark.parametrize("copied", [lambda one: pickle.loads(pickle.dumps(one)), copy.deepcopy])
def test_a_copy_is_whole_and_read_only_so_kernels_take_it_as_compiled(copied):
    dataset = made_up(price=PRICES)
    other = copied(dataset)
    assert write_dataset_file(other) == write_dataset_file(dataset)
    assert not any(series.flags.writeable for series in other.series.values())
    assert isinstance(copied(awaiting_download(InputError("no network"))), AwaitingDownload)
