"""The Monte Carlo of MTBF funnels and warranty failures."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import field

import numpy as np

from reliatui.core.frozen import frozen
from reliatui.core.messages import Message
from reliatui.core.numeric.arrays import Floats
from reliatui.core.rig.moments import When
from reliatui.core.warranty.simulation import Simulation, Tally
from reliatui.studies.results import INTERNAL
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Source, Where
from reliatui.studies.warranty.exact import Exact, Fix, System, Uncertainty, system_of


@frozen
class Funnel:
    """The running mean life after 1, 2, ... units."""

    lower: Floats
    median: Floats
    upper: Floats


@frozen
class Funnels:
    overall: Funnel
    warranty: Funnel
    beyond: Funnel


@frozen
class StandardError:
    mean: float
    warranty_fraction: float


@frozen
class FirstSystem:
    life: float
    culprit: str
    ages: dict[str, float]


@frozen
class SimulationResult:
    iterations: int
    partial: bool
    funnel: Funnels
    mean: float
    warranty_fraction: float
    by_mode: dict[str, float]
    risk: float | None
    standard_error: StandardError
    relative_width: Floats
    """The overall interval's width at each size, over that at the largest."""
    fewest_units: int | None
    """The fewest whose interval lies within the wanted precision of its median."""
    first_systems: list[FirstSystem]
    exact: Exact
    uncertainty: Uncertainty
    fix: Fix
    time_unit: str
    warnings: list[str]
    system: System = field(metadata=INTERNAL, repr=False)
    precision: Floats = field(metadata=INTERNAL, repr=False)


@frozen
class Pace:
    done: int
    total: int
    rate: float
    """Iterations a second."""

    @property
    def seconds_left(self) -> float | None:
        return (self.total - self.done) / self.rate if self.rate else None


class Trial:
    """A simulation that can be watched, stopped, and read at any point."""

    def __init__(self, system: System, warnings: Sequence[str] = ()) -> None:
        self.system, self._warnings = system, warnings
        settings = system.settings
        self._simulation = Simulation(
            system.series,
            system.moments,
            system.warranty,
            settings.units,
            settings.iterations,
            settings.seed,
        )

    def run(
        self, watch: Callable[[Pace], None] = lambda pace: None, threads: int | None = None
    ) -> None:
        began, total = time.monotonic(), self.system.settings.iterations

        def tell() -> None:
            done = self._simulation.done
            watch(Pace(done, total, done / (time.monotonic() - began)))

        self._simulation.run(tell, threads)

    def stop(self) -> None:
        self._simulation.stop()

    def result(self) -> SimulationResult | None:
        """The result so far. There is one once `run` has ended, however it ended."""
        tally = self._simulation.tally(self.system.settings.confidence)
        return _result(self.system, tally, self._warnings) if tally else None


def simulate(
    source: Readable,
    *,
    warranty: float | None = None,
    iterations: int | None = None,
    units: int | None = None,
    confidence: float | None = None,
    seed: int | None = None,
    cost: float | None = None,
    target: float | None = None,
    precision: float | None = None,
    from_log: bool = False,
    run: int | None = None,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> SimulationResult:
    """Simulate the source's modes, or with `from_log`, those fitted to the failures of its run.

    One seed gives one result, whatever the number of cores.
    """
    source = as_source(source, where, now, as_of)
    settings = source.settings.overridden(
        warranty=warranty, iterations=iterations, units=units, confidence=confidence,
        seed=seed, cost=cost, target=target, precision=precision,
    )  # fmt: skip
    trial = Trial(
        system_in(source.with_settings(settings), run, from_log=from_log), source.warnings
    )
    trial.run()
    result = trial.result()
    assert result is not None
    return result


def system_in(source: Source, run: int | None = None, *, from_log: bool = False) -> System:
    """The system of the source's modes, or of those fitted from its run.

    Modes that were fitted from the log and kept have their range for as long as they match it.
    """
    if not (from_log or source.events):
        return system_of(source.modes, source.settings)
    from reliatui.studies.warranty import fitted_modes  # a table of modes needs none of the fitting

    if from_log:
        return fitted_modes.system_from_log(source, run)
    return fitted_modes.with_its_range(system_of(source.modes, source.settings), source, run)


def _result(system: System, tally: Tally, earlier_warnings: Sequence[str]) -> SimulationResult:
    settings, names = system.settings, [each.mode for each in system.modes]
    systems, exact_fraction = tally.iterations * settings.units, system.exact.warranty_fraction
    fraction = int(tally.culprits.sum()) / systems
    lower, median, upper = tally.quantiles[0]
    with np.errstate(divide="ignore", invalid="ignore"):
        widths = (upper - lower) / (upper - lower)[-1]
        precision = np.maximum(median - lower, upper - median) / median
    enough = np.flatnonzero(precision <= settings.precision)

    warnings = [*earlier_warnings, *system.warnings]
    if partial := tally.iterations < settings.iterations:
        warnings.insert(
            0, f"Partial result: {tally.iterations:,} of {settings.iterations:,} iterations."
        )
    if tally.iterations * (1 - settings.confidence) / 2 < 25:
        warnings.append(
            Message("With so few iterations the funnel's edges are rough.", "Run more.")
        )
    return SimulationResult(
        iterations=tally.iterations,
        partial=partial,
        funnel=Funnels(*(Funnel(*levels) for levels in tally.quantiles)),
        mean=tally.mean,
        warranty_fraction=fraction,
        by_mode=dict(zip(names, (tally.culprits / systems).tolist(), strict=True)),
        risk=None if settings.cost is None else fraction * settings.cost,
        standard_error=StandardError(
            system.moments.deviation / math.sqrt(systems),
            math.sqrt(exact_fraction * (1 - exact_fraction) / systems),
        ),
        relative_width=widths,
        fewest_units=int(enough[0]) + 1 if len(enough) else None,
        first_systems=[
            FirstSystem(
                float(ages.min()),
                names[ages.argmin()],
                dict(zip(names, ages.tolist(), strict=True)),
            )
            for ages in tally.first_ages
        ],
        exact=system.exact,
        uncertainty=system.uncertainty,
        fix=system.fix,
        time_unit=settings.time_unit,
        warnings=warnings,
        system=system,
        precision=precision,
    )
