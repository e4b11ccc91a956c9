"""Small files that ask for much memory, and large ones that are read piece by piece."""

import gzip
import io
import json
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hourly_energy.model.errors import InputError
from hourly_energy.model.importing import (
    archives,
    day_rows,
    files,
    json_tables,
    lines,
    workbooks,
)
from hourly_energy.model.importing.reader import SeriesFile

from support.material import material

ROWS = [f"2020-01-01 {hour:02}:00,{hour}" for hour in range(24)]
TABLE = "\n".join(["time,kW", *ROWS, ""]).encode()
RECORDS = json.dumps(
    [dict(zip(("at", "kw"), row.split(","), strict=True)) for row in ROWS]
).encode()
BY_DAY = "\n".join(
    ["date," + ",".join(f"{h:02}:00" for h in range(24)), "2020-01-01" + ",1" * 24]
).encode()


def values(content):
    return SeriesFile(content).read({}).values.tolist()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def altered(content, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    assert any(old in member for member in members.values())
    return zipped({name: member.replace(old, new) for name, member in members.items()})


def workbook(rows):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize("name", ["stray.ods", "stray-cell.xlsx"])
def test_a_stray_cell_far_away_is_named_as_the_cause(name):
    with pytest.raises(InputError, match="clear stray cells"):
        values(material(f"user-files/costly/{name}").read_bytes())


def test_a_cell_that_is_repeated_over_a_sheet_is_refused():
    stray = material("user-files/costly/stray.ods").read_bytes()
    filled = b'="1000" office:value-type="float" office:value="1"/></'
    with pytest.raises(InputError, match="repeated ones"):
        values(altered(stray, b'="1000"/></', filled))


def test_a_long_text_that_many_cells_share_is_refused():
    stray = material("user-files/costly/stray-cell.xlsx").read_bytes()
    shared = altered(
        stray,
        b'<row r="1048576"><c r="Z1048576"><v>1</v></c>',
        b"<row>" + b'<c t="s"><v>0</v></c>' * 500,
    )
    with pytest.raises(InputError, match="cells or text"):
        values(altered(shared, b"<t>time", b"<t>" + b"a" * 2_000_000))


def test_a_spreadsheet_that_takes_too_long_is_stopped(monkeypatch):
    monkeypatch.setattr(workbooks, "_BASE_CPU_S", -1)
    with pytest.raises(InputError, match="spreadsheet"):
        values(workbook([["time"]]))


@pytest.mark.parametrize(
    "tag", [b"", b'<dimension ref="A1:XFD1048576"/>', b'<dimension ref="A1"/>']
)
def test_a_false_or_missing_dimension_does_no_harm(tag):
    book = altered(workbook(row.split(",") for row in ROWS), b'<dimension ref="A1:B24"', b"<x")
    assert values(altered(book, b"<sheetViews", tag + b"<sheetViews")) == list(range(24))


def test_a_table_keeps_its_place_in_the_sheet():
    file = SeriesFile(workbook([[], [], *([None, *row.split(",")] for row in ROWS)]))
    assert (file.columns.names[-1], file.table.lines[0]) == ("column 3", 3)


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_other_ways_of_zipping_are_read_in_pieces_too(method):
    assert values(zipped({"a": TABLE}, method)) == list(range(24))
    archive = archives.open_zip(zipped({"a": bytes(3_000_000)}, method))
    assert max(map(len, archives.unzipped(archive, archive.getinfo("a")))) < 1_000_000


@pytest.mark.parametrize(
    ("module", "limit", "content", "cause"),
    [
        (lines, "_MAX_REPEATS", gzip.compress(TABLE * 3), "repeat others"),
        (lines, "MAX_LINES", TABLE, "20 lines"),
        (lines, "_MAX_LINE_CHARACTERS", b"a" * 21, "20 characters"),
        (day_rows, "MAX_LINES", BY_DAY, "20 readings"),
        (archives, "_MAX_MEMBERS", zipped({str(n): TABLE for n in range(21)}), "20 files"),
        (archives, "_MAX_MEMBERS", gzip.compress(TABLE) * 21, "20 parts"),
        (files, "MAX_UNPACKED_BYTES", gzip.compress(TABLE) + gzip.compress(b"1"), "500 MB"),
        (files, "_MAX_EPW_CHARACTERS", b"LOCATION," + TABLE, "20 MB"),
        (json_tables, "_MOST_PARSED_BYTES", RECORDS, "too many values"),
        (json_tables, "_MOST_CELLS", RECORDS, "too many values"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_limit_is_named(monkeypatch, module, limit, content, cause):
    monkeypatch.setattr(module, limit, 20)
    with pytest.raises(InputError, match=cause):
        values(content)


def test_numbers_in_json_count_only_if_they_differ(monkeypatch):
    def content(numbers):
        times = [row.partition(",")[0] for row in ROWS]
        return json.dumps({"hourly": {"time": times, "kw": numbers}}).encode()

    monkeypatch.setattr(json_tables, "_MOST_PARSED_BYTES", 2400)
    assert values(content([1.5] * 24)) == [1.5] * 24
    with pytest.raises(InputError, match="too many values"):
        values(content(list(range(24))))


def test_blank_lines_are_no_repeats(monkeypatch):
    monkeypatch.setattr(lines, "_MAX_REPEATS", 20)
    assert values(TABLE + b",\n" * 1000) == list(range(24))


def test_a_late_byte_still_decides_the_encoding(monkeypatch):
    monkeypatch.setattr(files, "BLOCK_CHARACTERS", 50)
    assert "Zähler" in SeriesFile(TABLE + "\nZähler".encode("cp1252")).table.surroundings


@pytest.mark.parametrize("block", range(30, 50))
def test_a_letter_that_is_cut_between_blocks_is_still_utf_8(monkeypatch, block):
    monkeypatch.setattr(files, "BLOCK_CHARACTERS", block)
    text = "Zeit;Zähler;Wert\n" + "2020-01-01 00:00;Küche;12\n" * 9
    assert files.decoded(text.encode()) == text


@given(st.lists(st.text("aé\r\n", max_size=6)))
def test_lines_are_the_same_wherever_the_text_is_cut_and_packed(pieces):
    expected = "".join(pieces).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lines, "BLOCK_CHARACTERS", 2)
        patch.setattr(lines, "_PLAIN_BYTES", 5)
        found = lines.split_lines(pieces)
    assert list(found) == found[:] == expected
