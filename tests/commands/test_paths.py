"""Every path that a user can give, in every way that it can be wrong."""

import errno
import os

import pytest

import hourly_energy
from hourly_energy.model.disk import write_file

COMMANDS = [
    *(f"{name} --dataset" for name in ("run", "data", "lesson 1", "islands", "optimise")),
    *(f"run --{flag}" for flag in ("file", "hourly", "excel", "report")),
    "sweep --vary wave_gw=1,2 --dataset",
    "islands --file",
    "data --install",
    "inspect",
    "build --series demand",
]


@pytest.fixture(params=["too long", "NUL byte", "folder", "loop", "under a file"])
def bad_path(request, tmp_path):
    (tmp_path / "loop").symlink_to("loop")  # unreadable even for root
    (tmp_path / "file").touch()
    names = {"too long": "x" * 300, "NUL byte": "a\0b", "folder": "", "under a file": "file/x"}
    return str(tmp_path / names.get(request.param, request.param))


@pytest.mark.parametrize("words", COMMANDS)
def test_a_command_refuses_a_bad_path_in_one_line(command, words, bad_path):
    line = command.refusal(*words.split(), bad_path)
    assert "cannot" in line or "no path may have" in line


@pytest.mark.parametrize(
    "call",
    [
        hourly_energy.load_dataset,
        lambda path: hourly_energy.run(file=path),
        lambda path: hourly_energy.run(dataset=path),
        lambda path: hourly_energy.islands(file=path),
    ],
)
def test_the_library_refuses_a_bad_path(call, bad_path):
    for path in (bad_path, 3, "\ud800"):
        with pytest.raises(hourly_energy.InputError):
            call(path)


@pytest.mark.parametrize("folder", ["x" * 300, "~no-such-user/x"])
def test_a_bad_folder_in_the_environment_is_named(command, monkeypatch, real_data, folder):
    monkeypatch.setenv("HOURLY_ENERGY_TEACHING", folder)
    assert command("lesson", "1") == 0
    assert "HOURLY_ENERGY_TEACHING" in command.err
    monkeypatch.setenv("HOURLY_ENERGY_DATA", folder)
    assert "HOURLY_ENERGY_DATA" in command.refusal("lesson", "1")


def test_an_export_that_fills_the_disk_leaves_no_part(tmp_path):
    def pieces():
        yield b"time"
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with pytest.raises(hourly_energy.InputError, match="No space left"):
        write_file(tmp_path / "out.csv", pieces())
    assert list(tmp_path.iterdir()) == []
