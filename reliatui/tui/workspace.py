"""What all the screens share: the open campaign, the chosen run, and the background worker."""

from collections.abc import Callable
from dataclasses import replace
from operator import is_
from pathlib import Path
from typing import NamedTuple, Protocol, cast

from textual.dom import DOMNode

from reliatui.core.inputs.time_units import MINUTE
from reliatui.core.rig import moments
from reliatui.store.campaign import Campaign
from reliatui.studies.files.demo import Demo
from reliatui.studies.rig.asking import begin_asking
from reliatui.studies.source.campaigns import of_campaign
from reliatui.studies.source.source import Source
from reliatui.tui.worker import Worker

PATIENCE = 3
"""Seconds to wait for another writer's lock. The keys wait meanwhile, so it is short."""
UNSAVED = "Your entries are in no file. Go back and press Ctrl+S to keep them."


class State(NamedTuple):
    """It differs whenever a screen would show something else."""

    campaign: Campaign
    run: int
    version: tuple[int, float]
    where: tuple[tuple[str, str], ...]


class Workspace:
    def __init__(
        self, campaign: Campaign, fault: Callable[[Exception], None], *, ascii: bool
    ) -> None:
        self.ascii = ascii
        self.worker = Worker(fault)
        self.fault = fault
        self.importing = False
        """Whether the worker is making a long change, and has the campaign to itself."""
        self.take(campaign)

    def take(self, campaign: Campaign) -> None:
        """Work on this campaign from now on."""
        self._opened = campaign
        self._use(campaign)

    def turn_to(self, screen: str) -> None:
        """The Stress screen of a demo with no stress shows the demo that has one."""
        wanted = self._opened
        if screen == "stress" and isinstance(wanted, Demo):
            wanted = wanted.accelerated
        if wanted is not self.campaign:
            self._use(wanted)

    def _use(self, campaign: Campaign) -> None:
        self._made_of, self._source = _parts(campaign), of_campaign(campaign)
        self.campaign = campaign
        begin_asking(campaign)
        self._read_at = self._version()
        self.table: Path | None = None
        """The table that is open for analysis, which no output may replace."""
        self._opened_at = campaign.revision
        self.chosen_run: int | None = None
        """None follows the latest run."""
        self.where: tuple[tuple[str, str], ...] = ()
        """The attributes' values that the analyses keep to."""

    @property
    def source(self) -> Source:
        """The campaign as it stands, safe to hand to the worker. Ages move on once a minute."""
        if not self.importing and self._read_at != self._version():
            source = of_campaign(self.campaign)
            parts = _parts(self.campaign)
            if not self.campaign.clock and all(map(is_, parts, self._made_of)):
                source = replace(  # keep what was worked out from the events
                    self._source,
                    modes=source.modes,
                    samples=source.samples,
                    settings=source.settings,
                    amendments=source.amendments,
                    moment=source.moment,
                    revision=source.revision,
                )
            self._source, self._read_at, self._made_of = source, self._version(), parts
        return self._source

    @property
    def last_run(self) -> int:
        return max([self.source.settings.runs, *self.source.runs])

    @property
    def run(self) -> int:
        return min(self.chosen_run or self.last_run, self.last_run)

    @property
    def state(self) -> State:
        return State(self.campaign, self.run, self._read_at, self.where)

    @property
    def title(self) -> str:
        path = self.campaign.path
        return self.source.settings.name or (path.name if path else "no file")

    @property
    def would_lose_entries(self) -> bool:
        """Whether records were entered that no file holds."""
        source = self.source
        entered = self.campaign.revision != self._opened_at and (
            source.events
            or source.modes
            or source.samples
            or source.readings
            or self.campaign.clock
        )
        return bool(entered) and self.campaign.path is None and not self.campaign.throwaway

    def saved(self, what: str) -> str:
        """The words for a change that has been committed."""
        if self.campaign.path:
            return f"{what}. Saved."
        return f"{what}. Not on disk: Ctrl+S keeps it."

    def _version(self) -> tuple[int, float]:
        minute = moments.now() // MINUTE if self.campaign.clock else 0
        return self.campaign.revision, minute


def _parts(campaign: Campaign) -> tuple[object, ...]:
    """Each is replaced, not altered, when it changes."""
    return (
        campaign.events, campaign.clock, campaign.unit_attributes, campaign.attribute_steps,
        campaign.rates, campaign.readings,
    )  # fmt: skip


class _HasWorkspace(Protocol):
    workspace: Workspace


def workspace_of(node: DOMNode) -> Workspace:
    return cast(_HasWorkspace, node.app).workspace
