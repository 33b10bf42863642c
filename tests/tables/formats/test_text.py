import pytest

from reliatui.tables.formats import text
from reliatui.tables.reader import lay_out, read_table, split


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("chunk", range(1, 8))
def test_rows_keep_their_numbers_wherever_a_chunk_or_a_block_ends(monkeypatch, end, chunk):
    monkeypatch.setattr(text, "_CHUNK", chunk)
    monkeypatch.setattr(text, "BLOCK", 2)
    sheet = split(end.join(["time,note", '5,"a', 'b"', "", "7,c", "9,d"]).encode())
    assert sheet.columns == [["time", "5", "7", "9"], ["note", f"a{end}b", "c", "d"]]
    assert list(sheet.numbers) == [1, 2, 5, 6]


def test_a_sheet_can_be_laid_out_again():
    sheet = split(b"time\n5\n7\n")
    assert lay_out(sheet).cells[0].texts == lay_out(sheet, keep=False).cells[0].texts == ["5", "7"]


def test_cells_are_trimmed_alike_whether_they_repeat_or_not():
    rows = "".join(f"{row + 1} ,U{row % 3} ,note {row} \n" for row in range(45_000))
    table = read_table(f"time,unit,note\n{rows}".encode())
    assert table.events[-1][:3] == (45_000, "failure", "U2")
    assert {event.note[-1].isdigit() for event in table.events} == {True}
