"""What a log says of the units in the field: whether they came from a chart, and their lots."""

from typing import NamedTuple

import numpy as np

from reliatui.core.data.columns import Coded
from reliatui.core.data.lives import Lives
from reliatui.core.data.log import Log
from reliatui.core.data.lots import chart_lots
from reliatui.core.data.records import FAILURE
from reliatui.core.data.stored_log import LogRows
from reliatui.core.frozen import frozen
from reliatui.core.numeric.arrays import Floats
from reliatui.core.warranty.field_checks import LotTable
from reliatui.studies.source.source import Source

_MOST_ON_TEST = 200


@frozen
class Lot:
    lot: str
    shipped: int
    returned: int
    """Within the warranty."""
    share: float
    """What it would have returned at the rate of the sound lots, at equal ages."""
    bad: bool


class Lots(NamedTuple):
    lots: list[Lot]
    dispersion: float


def is_chart(source: Source, run: int | None = None) -> bool:
    log = _lives_of_a_fleet(source, run)
    return log is not None and chart_lots(log) is not None


def is_field_data(source: Source, run: int | None = None) -> bool:
    """Whether the run is a Nevada chart, or a table of lives with failures and survivors."""
    log = _lives_of_a_fleet(source, run)
    return log is not None and (0 < log.failures < log.machines or chart_lots(log) is not None)


def _lives_of_a_fleet(source: Source, run: int | None) -> Log | None:
    """Named units are taken for machines on test, which may yet be repaired, unless very many."""
    if not source.events or (run is not None and run not in source.runs) or source.rig.clocks:
        return None
    events = source.events
    names = (
        events.log.distinct("unit") if isinstance(events, LogRows) else source.columns.unit.words
    )
    if any(names) and len(names) <= _MOST_ON_TEST:
        return None
    log = source.log(run)
    return log if log.single_rows else None


def lots_of(log: Log, lot: Coded, lives: Lives) -> Lots:
    """`lives` are those that were fitted, each with its row."""
    assert lives.row is not None
    table = LotTable.of(lives, lot.codes[lives.row], len(lot.words))
    bad = table.bad_lots()
    shipped, returned = np.bincount(lot.codes, log.rows.count), table.returned.sum(axis=1)
    columns = zip(lot.words, shipped, returned, table.shares(~bad), bad, strict=True)
    lots = [Lot(name, int(n), int(r), float(share), bool(b)) for name, n, r, share, b in columns]
    return Lots(lots, table.dispersion())


def past_returns(log: Log, lot: Coded) -> Floats:
    """A chart's returns by period, up to its last. A lot's oldest row says when it shipped."""
    age_now = np.zeros(len(lot.words))
    np.maximum.at(age_now, lot.codes, log.rows.time)
    failed = log.rows.event.equals(FAILURE)
    ago = (age_now[lot.codes] - log.rows.time)[failed].astype(np.intp)
    counts = np.bincount(ago, log.rows.count[failed], int(np.ceil(age_now.max())))
    return counts[::-1].astype(float)
