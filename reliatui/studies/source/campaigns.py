"""A `Source` from an open campaign, now or as it stood at a moment."""

from reliatui.core.rig import moments
from reliatui.core.rig.moments import When
from reliatui.store.campaign import Campaign
from reliatui.studies.source import dated
from reliatui.studies.source.amendments import amendments
from reliatui.studies.source.snapshot import last_moment, read_now, snapshot
from reliatui.studies.source.source import Source


def moment_of(campaign: Campaign, now: When | None, as_of: int | None) -> When | None:
    """A past change is read at its own moment, unless given another: later stops are unknown."""
    if now is not None or not as_of:
        return now
    last = last_moment(campaign)
    return last if last <= moments.now() else None


def repeatable(campaign: Campaign, now: When | None = None) -> Source:
    """The campaign at a whole second, which with its revision gives just this source again."""
    if now is None:
        now, last = moments.now() // 1, last_moment(campaign)
        if campaign.clock and last > now + moments.SKEW:
            seen = of_campaign(campaign)
            if last > (seen.moment or 0) + moments.SKEW:  # a wrong date must not age the units
                return seen
        now = max(now, last)
    return of_campaign(campaign, read_now(campaign, now) // 1)


def of_campaign(campaign: Campaign, now: When | None = None) -> Source:
    """The campaign as it stood at that moment. Running units count at their age then."""
    campaign.check()
    return as_it_stood(campaign, now)


def as_it_stood(campaign: Campaign, now: When | None) -> Source:
    """This notices damage in just what it reads, which is enough for one analysis."""
    seen = snapshot(campaign, now)
    modes, samples = campaign.modes, campaign.samples
    return Source(
        seen.events,
        list(modes.values()),
        list(samples.values()),
        campaign.settings,
        unit_attributes=dated.first_values(seen.unit_attributes, seen.rig.steps.values()),
        readings=seen.rig.readings,
        moment=seen.moment,
        amendments=amendments(campaign),
        revision=campaign.revision,
        warnings=seen.warnings,
        rig=seen.rig,
    )
