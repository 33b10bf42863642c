"""A verdict, with all that its headline needs."""

import math
from collections.abc import Callable
from dataclasses import field, replace

from reliatui.core.data.lives import Lives
from reliatui.core.frozen import frozen
from reliatui.core.inputs.requirement import RELIABILITY, USUAL_CONFIDENCE, Requirement
from reliatui.core.life.mle import Fit
from reliatui.core.likelihood.distributions import Life
from reliatui.core.numeric.scalars import positive
from reliatui.core.verdict_state import Stage, VerdictState
from reliatui.studies.results import INTERNAL

MEETS, SHORT, UNSETTLED = VerdictState.MEETS, VerdictState.SHORT, VerdictState.UNSETTLED


@frozen
class Verdict:
    """With no goal, only `life` and `stage` exist."""

    state: VerdictState | None = None
    confidence: float | None = None
    """That the goal is reached."""
    life: float | None = None
    """The characteristic life of the lives that were judged, by likelihood."""
    factor: float | None = None
    more_time: float | None = None
    """If unsettled: the goal is met once each running unit has run so much longer, unfailed."""
    more_units: int | None = None
    """If running on will not do: it is met once so many more units have reached it, unfailed."""
    adjusted_confidence: float | None = None
    """Where `confidence` is a likelihood ratio's: the same, allowing for few failures."""
    stage: Stage | None = None
    on_course: bool | None = None
    """Whether it would meet at the planned length if no more units fail. None with no length."""
    reliability: float | None = None
    """The highest that one look would pass at the goal's age."""

    requirement: Requirement | None = field(default=None, metadata=INTERNAL, repr=False)
    short: float | None = field(default=None, metadata=INTERNAL, repr=False)
    """The confidence that it falls short."""
    level: float = field(default=USUAL_CONFIDENCE, metadata=INTERNAL, repr=False)
    """The confidence that settles it at this stage."""
    sure_of: Callable[[float], float] | None = field(
        default=None, metadata=INTERNAL, repr=False, compare=False
    )
    """The confidence that the cumulative hazard at the goal's age is no more than that.

    `verdict_of` drops it when done, as a result that holds a closure cannot be pickled."""
    reach: float = field(default=math.inf, metadata=INTERNAL, repr=False)
    """Where the slope is estimated: the longest life, over the goal's age."""
    lives: Lives | None = field(default=None, metadata=INTERNAL, repr=False, compare=False)
    """Those that were judged."""
    first_failures: bool = field(default=False, metadata=INTERNAL, repr=False)
    """Whether those are each machine's first life alone, since its later ones mislead."""
    failures: int = field(default=0, metadata=INTERNAL, repr=False)
    total_time: float = field(default=0.0, metadata=INTERNAL, repr=False)
    watched: float | None = field(default=None, metadata=INTERNAL, repr=False)
    """The greatest age of any unit, if that is not the longest of the lives."""
    known_slope: float | None = field(default=None, metadata=INTERNAL, repr=False)
    fit: Fit | None = field(default=None, metadata=INTERNAL, repr=False)
    leading: Life | None = field(default=None, metadata=INTERNAL, repr=False)
    """The fit that a headline quotes, if that is not `fit`."""
    condition: str = field(default="", metadata=INTERNAL, repr=False)
    """The stresses in use, where a stress model carries the lives to them."""
    group: str = field(default="", metadata=INTERNAL, repr=False)
    """The one that it speaks of, where that model has groups."""
    running: int = field(default=0, metadata=INTERNAL, repr=False)
    length: float | None = field(default=None, metadata=INTERNAL, repr=False)
    """The planned one."""
    ends: float | None = field(default=None, metadata=INTERNAL, repr=False)
    """The moment at which the last unit reaches it, if all are running."""
    enough_length: float | None = field(default=None, metadata=INTERNAL, repr=False)
    """If unsettled: the goal is met once each running unit has reached this age, unfailed."""
    enough_by: float | None = field(default=None, metadata=INTERNAL, repr=False)
    """The moment at which they will have, if all are running."""
    early_level: float | None = field(default=None, metadata=INTERNAL, repr=False)
    """The early confidence, if that length must reach it for being chosen after a failure."""
    heading_for: float | None = field(default=None, metadata=INTERNAL, repr=False)
    """If behind: `reliability` at the planned length, if no more units fail."""
    what_if: bool = field(default=False, metadata=INTERNAL, repr=False)
    """Whether it rests on choices other than the campaign's own."""
    warnings: tuple[str, ...] = field(default=(), metadata=INTERNAL, repr=False)

    @property
    def sure(self) -> float | None:
        """The confidence in the goal that decides the state."""
        return self.confidence if self.adjusted_confidence is None else self.adjusted_confidence

    @property
    def is_over(self) -> bool:
        """Whether it has ended, and is not just between two rounds of a plan that is on course."""
        return self.stage == Stage.ENDED and not (self.state == UNSETTLED and self.on_course)

    @property
    def quoted(self) -> Life | None:
        """The fit for a headline. One failure can give a fit, but none that is worth quoting."""
        if self.failures < 2 and not self.known_slope:
            return None
        return self.leading or (self.fit.life if self.fit else None)

    @property
    def goal(self) -> float | None:
        """The characteristic life that meets the goal, at the known slope or else the fitted."""
        required, life = self.requirement, self.quoted
        if required is None:
            return None
        if required.kind != RELIABILITY or self.known_slope or life is None:
            return required.life(self.known_slope)
        age = positive(life.b_life(1 - required.reliability))
        return positive(life.characteristic_life / age * required.age) if age else None

    def led_by(self, fit: Life | None) -> "Verdict":
        """Let a headline quote that fit, unless it lies on the wrong side of the goal.

        Only a characteristic life is quoted from a plot. Other goals keep to the likelihood.
        """
        required = self.requirement
        if self.condition or (required and required.kind != "life"):
            return self
        if fit and required:
            above = fit.characteristic_life >= required.age
            if self.state == (SHORT if above else MEETS):
                fit = None
        return replace(self, leading=fit)
