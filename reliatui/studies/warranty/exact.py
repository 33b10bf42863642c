"""The calculated mean life and warranty shares of a system of modes, and the fix for a target."""

from collections.abc import Sequence
from dataclasses import field

import numpy as np

from reliatui.core.data.records import SIMULATION_SETTINGS, Mode, Settings
from reliatui.core.display import quoted
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.numeric.scalars import exp, finite
from reliatui.core.warranty.series import Moments, SeriesSystem
from reliatui.studies.results import INTERNAL

USUAL_TARGETS = {
    0.1: "cheap goods",
    0.01: "costly goods",
    0.001: "where injury or pollution follows",
    0.0001: "where death may follow",
    0.00001: "where death may follow, at the strictest",
}


@frozen
class Exact:
    """What the modes come to by calculation, with no error of simulation."""

    mean: float
    warranty_fraction: float
    by_mode: dict[str, float]
    risk: float | None
    """The warranty cost of each system sold."""


@frozen
class Fix:
    """Factors on theta that bring the warranty fraction down to the target."""

    target: float | None = None
    common_factor: float | None = None
    factors: dict[str, float | None] = field(default_factory=dict)


@frozen
class Uncertainty:
    """What the fits allow, for modes that come from a log. Typed modes are taken as known."""

    warranty_fraction: tuple[float, float] | None = None
    failures: int = field(default=0, metadata=INTERNAL, repr=False)
    """Those that the modes were fitted to."""


@frozen
class System:
    """Checked modes and settings, with all that follows from them without simulating."""

    modes: list[Mode]
    settings: Settings
    warranty: float
    series: SeriesSystem
    moments: Moments
    exact: Exact
    fix: Fix
    uncertainty: Uncertainty = field(default_factory=Uncertainty)
    warnings: Sequence[str] = ()

    @property
    def state(self) -> str | None:
        """Against the target: `meets`, `over`, or `unsettled` where the fits allow either."""
        target, fraction = self.fix.target, self.exact.warranty_fraction
        if target is None:
            return None
        unbounded = (0.0, 1.0) if self.uncertainty.failures else (fraction, fraction)
        lower, upper = self.uncertainty.warranty_fraction or unbounded
        if upper <= target * (1 + 1e-9):
            return "meets"
        return "over" if lower > target else "unsettled"

    def simulates_as(self, other: "System") -> bool:
        """Whether a run of one would show the same as a run of the other."""
        names = [each.name for each in SIMULATION_SETTINGS if each is not q.TARGET]
        return self.modes == other.modes and all(
            getattr(self.settings, n) == getattr(other.settings, n) for n in names
        )


def system_of(modes: Sequence[Mode], settings: Settings) -> System:
    modes = _checked(modes)
    warranty, names = q.WARRANTY.need(settings.warranty), [each.mode for each in modes]
    series = SeriesSystem(
        np.array([m.slope for m in modes], float), np.log(np.array([m.theta for m in modes], float))
    )
    moments, fraction = series.moments(warranty), series.fraction_failed(warranty)
    shares = dict(zip(names, moments.shares.tolist(), strict=True))
    exact = Exact(
        moments.mean, fraction, shares, None if settings.cost is None else fraction * settings.cost
    )
    fix = Fix()
    if target := settings.target:
        factors = [finite(exp(each)) for each in series.least_change(warranty, target)]
        fix = Fix(
            target,
            finite(exp(series.common_factor(warranty, target))),
            dict(zip(names, factors, strict=True)),
        )
    return System(modes, settings, warranty, series, moments, exact, fix)


def fixed(system: System, *, common: bool) -> System:
    """The system with its fix applied: the common factor, or else the least change."""
    q.TARGET.need(system.fix.target)
    modes = []
    for mode in system.modes:
        factor = system.fix.common_factor if common else system.fix.factors[mode.mode]
        if factor is None or mode.theta is None:
            raise q.TARGET.error("is beyond any real life for these modes. Raise it.")
        modes.append(mode._replace(theta=mode.theta * factor))
    return system_of(modes, system.settings)


def _checked(modes: Sequence[Mode]) -> list[Mode]:
    """The modes that are filled in, each with a name of its own."""
    kept: dict[str, Mode] = {}
    for place, mode in enumerate(modes, 1):
        if mode.slope is None and mode.theta is None:
            continue
        name = mode.mode or f"mode {place}"
        try:
            q.MODE_SLOPE.need(mode.slope)
            q.MODE_LIFE.need(mode.theta)
        except InputError as error:
            raise InputError(f"Mode {quoted(name)}: {error}") from None
        if name in kept:
            raise InputError(f"Mode {quoted(name)} is there twice. Rename one.")
        kept[name] = mode._replace(mode=name)
    if not kept:
        raise NoEstimate(
            "There are no modes. Give each a name, a slope and a theta, or fit them from a log."
        )
    if len(kept) > q.MOST_MODES:
        raise InputError(
            f"There are {len(kept):,} modes, over the limit of {q.MOST_MODES}. Merge minor ones."
        )
    return list(kept.values())
