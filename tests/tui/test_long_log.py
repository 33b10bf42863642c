"""A log of several pieces, which the app shows without making an `Event` of each row."""

from reliatui.core.data.pieces import Piece
from reliatui.core.data.records import Event
from reliatui.store.campaign import Campaign
from reliatui.studies.rig.board import board
from reliatui.studies.source.campaigns import of_campaign
from tests.tui.driving import PATH, using

ROWS = 21_000


def write_log():
    """A fails at the odd ages and B at the even. A's lot changes in its last row."""
    events = [
        Event(age, unit="BA"[age % 2], attributes=(("design", "X"), ("lot", "1")))
        for age in range(1, ROWS + 1)
    ]
    events[-2] = events[-2]._replace(attributes=(("design", "X"), ("lot", "2")))
    with Campaign(PATH, create=True) as campaign:
        campaign.add("Filled the log", events)


async def test_opening_and_logging_make_no_event_of_each_row(monkeypatch):
    write_log()
    listed, events = [], Piece.events.fget
    monkeypatch.setattr(Piece, "events", property(lambda p: listed.append(len(p)) or events(p)))
    async with using() as user:
        user.sees("10,500 failures")
        await user.type("A\t21001\n")
        user.sees("Saved", "10,501 failures")
    assert max(listed, default=0) < 1000


def test_the_board_joins_the_pieces_and_follows_an_entry():
    write_log()
    with Campaign(PATH) as campaign:
        assert len(campaign.events.pieces) > 1
        before = board(of_campaign(campaign), 1)
        campaign.add("Logged one", [Event(0.5, unit="A", count=2)])
        a, b = board(of_campaign(campaign), 1).units
    assert (a.age, a.failures, a.attributes) == (ROWS - 1, ROWS // 2 + 2, {"design": "X"})
    assert a.failed_at == [0.5, *range(1, ROWS, 2)]
    assert b == before.units[1]
    assert (b.age, b.failures, b.attributes) == (ROWS, ROWS // 2, {"design": "X", "lot": "1"})
