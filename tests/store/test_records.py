"""The clock, attributes and moments in the store, and transactions over them."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import reliatui
from reliatui import Event, InputError, Sample
from reliatui.core.data.attribute_rows import given_attributes
from reliatui.core.data.columns import EventColumns
from reliatui.core.data.records import ClockRecord, UnitAttribute
from reliatui.store.campaign import Campaign, edit_of
from reliatui.store.ledger import Conflict
from tests.clock import wall_clock  # noqa: F401

PATH = Path("test.rel")
NOON = 1_762_430_400.0  # 2025-11-06 12:00 UTC
START, DESIGN = ClockRecord(NOON, "start", "G1", 12.5), UnitAttribute("G1", "design", "A")
PLAIN = Event(10, unit="M1")
FULL = Event(
    49.3, "renewal", "G1", "seal", entry=2, attributes=(("lot", 'ö"7'), ("bay", "2")),
    when=NOON + 0.1234567, clocked=True, keep_running=True,
)  # fmt: skip


@pytest.fixture
def mine():
    with Campaign(PATH, create=True, patience=0.05) as campaign:
        campaign.add("first", [PLAIN, FULL, START, DESIGN])
        yield campaign


@pytest.fixture
def theirs(mine):
    with Campaign(PATH, patience=0.05) as campaign:
        yield campaign


def held(campaign):
    campaign.refresh()
    kinds = (campaign.events, campaign.clock, campaign.unit_attributes)
    return [record for kind in kinds for record in kind.values()]


def test_every_field_reads_back(mine, theirs):
    late = Sample("late", (Event(9, entry=4), Event(5)))
    mine.add("more", [late, Event(1, when=0.0)])
    assert held(theirs) == [PLAIN, FULL, Event(1, when=0.0), START, DESIGN]
    assert theirs.samples == {1: late}


def test_a_reading_in_pieces_gives_the_events_as_they_were_written(mine, monkeypatch):
    monkeypatch.setattr("reliatui.store.records._ROWS_A_READING", 2)
    more = [Event(0.1 + 0.2, count=3, time_from=0, note='"\n泵'), Event(1e-9, run=2)]
    mine.add("more", more)
    mine.edit("edit", [edit_of(1, PLAIN, Event(5, credit=1 / 3))])
    written = [Event(5, credit=1 / 3), FULL, *more]
    assert [mine.events[key] for key in mine.events] == written
    assert list(mine.events.values()) == written
    assert Campaign().events == {}


def test_sql_reads_moments_in_utc(mine):
    with closing(sqlite3.connect(PATH)) as sql:
        details = sql.execute("SELECT moment, json_extract(attributes, '$.lot') FROM event_details")
        assert details.fetchall() == [(None, None), ("2025-11-06T12:00:00Z", 'ö"7')]
        assert sql.execute("SELECT * FROM clock_records").fetchall() == [
            (1, "2025-11-06T12:00:00Z", "start", "G1", 12.5, "", 1)
        ]


def test_each_kind_is_undone_redone_and_restored(mine, theirs):
    everything = held(theirs)
    mine.edit("delete", [edit_of(2, FULL, None), edit_of(1, START, None), edit_of(1, DESIGN, None)])
    assert held(theirs) == [PLAIN]
    mine.undo()
    assert held(theirs) == everything
    mine.redo()
    assert theirs.restore(2) == 3
    assert held(mine) == everything


def test_records_are_found_by_their_values(mine):
    mine.add("more", [PLAIN._replace(run=2), START._replace(run=3)])
    assert (
        mine.find(Event, run=1, unit="M1") == mine.find(Event, run=1, clocked=False) == {1: PLAIN}
    )
    assert mine.find(Event, dated=True) == mine.find(Event, clocked=True) == {2: FULL}
    assert mine.find(UnitAttribute, unit=[f"G{n}" for n in range(2000)]) == {1: DESIGN}
    assert (mine.units(1), mine.units(2), mine.current_run()) == (["G1", "M1"], ["M1"], 3)


def test_a_record_keeps_the_moment_of_its_first_writing(wall_clock, mine):  # noqa: F811
    wall_clock.set("2025-11-06T12:00Z")
    mine.add("second", [PLAIN])
    wall_clock.set("2025-11-07T12:00Z")
    mine.edit("edit", [edit_of(3, PLAIN, FULL)])
    assert [each.what for each in mine.origins(Event).values()] == ["first", "first", "second"]
    assert {key: each.moment for key, each in mine.origins(Event, [3]).items()} == {3: NOON}


def test_a_transaction_reads_fresh_records_and_keeps_others_out(mine, theirs):
    assert len(mine.events) == 2
    theirs.add("theirs", [PLAIN])
    with mine.transaction():
        assert len(mine.events) == 3
        with pytest.raises(InputError, match="locked"):
            theirs.add("too late", [PLAIN])
        mine.add("mine", [PLAIN])
        assert (len(mine.events), len(theirs.events)) == (4, 3)
    assert held(theirs) == held(mine)


def test_a_transaction_is_one_step_for_undo(mine):
    before = held(mine)
    with mine.transaction():
        mine.add("Stopped", [ClockRecord(NOON + 60, "stop")], [edit_of(1, PLAIN, FULL)])
        mine.edit("Corrected", [edit_of(1, FULL, Event(7))])
    after = held(mine)
    assert (mine.undo(), held(mine)) == ("Stopped", before)
    assert (mine.redo(), held(mine)) == ("Stopped", after)


def test_a_failed_transaction_leaves_nothing_behind(mine, theirs):
    before = held(mine), PATH.read_bytes()
    with pytest.raises(ZeroDivisionError), mine.transaction():
        mine.add("lost", [Event(1)])
        raise ZeroDivisionError
    assert (held(mine), PATH.read_bytes()) == before
    theirs.add("theirs", [Event(2)])
    assert (mine.undo(), held(mine)) == ("first", [Event(2)])


def test_a_change_that_fails_inside_a_transaction_is_left_out_whole(mine):
    with mine.transaction():
        with pytest.raises(Conflict):
            mine.edit("half", [edit_of(1, PLAIN, None), edit_of(2, PLAIN, None)])
        mine.add("kept", [Event(1)])
    assert list(mine.events.values()) == [PLAIN, FULL, Event(1)]
    assert [change.what for change in mine.history()] == ["kept", "first"]


def test_a_step_that_cannot_be_undone_does_not_block_earlier_ones(mine, theirs):
    mine.add("second", [Event(1)])
    theirs.edit("theirs", [edit_of(3, Event(1), Event(2))])
    with pytest.raises(Conflict, match="Cannot undo"), mine.transaction():
        mine.undo()
    assert mine.undo() == "first"


@pytest.mark.parametrize("value", ["red", "a,b", '","', "1,1"])
def test_units_attributes_read_the_same_by_column_and_as_records(tmp_path, value):
    given = [UnitAttribute(f"U{unit}", name, value) for unit in range(400) for name in "ab"]
    given += [UnitAttribute("U1", "a", "", 2), UnitAttribute("U0", "c", "later", 2)]
    path = tmp_path / "lab.rel"
    with Campaign(path, create=True) as campaign:
        campaign.add("Gave attributes", given[:-2])
    with Campaign(path) as campaign:
        assert list(campaign.attribute_rows()) == given[:-2]
        campaign.add("Gave more", given[-2:])
    with Campaign(path) as campaign:
        rows = campaign.attribute_rows()
    assert list(rows) == given == reliatui.read(path).unit_attributes
    assert given_attributes(rows, 1) == {f"U{n}": {"a": value, "b": value} for n in range(400)}
    later = given_attributes(rows, 2)
    assert (later["U0"], later["U1"]) == ({"a": value, "b": value, "c": "later"}, {"b": value})


def test_a_long_table_is_saved_as_its_events_would_be():
    """Its later batches differ from the first in which columns are blank or alike."""
    events = [Event(1.0 + row, unit=f"U{row % 7}", note=f"row {row}") for row in range(9_000)]
    events[5_000] = Event(9, "suspension", "U1", "seal", count=2, entry=3, excluded="rig")
    events[-1] = Event(8, credit=0.5, time_from=0, run=2, attributes=(("lot", "7"),), when=NOON)
    for name, records in (("columns.rel", EventColumns.of(events)), ("rows.rel", events)):
        with Campaign(Path(name), create=True) as campaign:
            campaign.add("Imported", records)
        with Campaign(Path(name)) as campaign:
            assert dict(campaign.events.items()) == dict(enumerate(events, 1))
