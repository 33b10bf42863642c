"""The evidence of a life test's samples, and the verdict that it allows."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from reliatui.core.acceptance import dolt
from reliatui.core.acceptance.exact import exact_confidence
from reliatui.core.acceptance.sequential import Acceptance, acceptance, combined_log_odds
from reliatui.core.data.lives import Lives, pooled
from reliatui.core.data.records import Settings
from reliatui.core.frozen import frozen
from reliatui.core.numeric.scalars import logistic
from reliatui.studies.acceptance.samples import SampleResult


def requirement(plan: Settings) -> tuple[float | None, float | None]:
    """The quantile and the required odds, as far as the plan gives them."""
    quantile, odds = None, None
    if plan.sales and plan.defective is not None:
        quantile = dolt.quantile(plan.sales, plan.defective)
    if plan.sales and plan.profit and plan.loss and plan.factor:
        money = (plan.profit, plan.loss, plan.factor, plan.bad_fraction, plan.catastrophe)
        odds = dolt.required_odds(plan.sales, *money)
    return quantile, odds


@frozen
class Evidence:
    """The pooled exact confidence, with its odds multiplied by those of the other samples.

    A bare confidence is taken as given. Johnson's odds take a slope as known, so those of a
    sample outside the pool count only where they are against the product.
    """

    plan: Settings
    samples: Sequence[SampleResult]
    """Those that are included, and could be weighed."""

    @cached_property
    def pool(self) -> Lives | None:
        """All the lives whose times are exact."""
        exact = [e.lives for e in self.samples if e.lives and e.lives.time_from is None]
        return pooled(exact) if exact else None

    @cached_property
    def exact(self) -> float | None:
        quantile, goal_life = requirement(self.plan)[0], self.plan.goal_life
        if not (self.pool and quantile and goal_life):
            return None
        return exact_confidence(self.pool, goal_life, quantile, self.plan.slope)

    def pools(self, sample: SampleResult) -> bool:
        return bool(self.exact is not None and sample.lives and sample.lives.time_from is None)

    @cached_property
    def others(self) -> list[float]:
        """The log odds that count from outside the pool."""
        return [
            each.log_odds
            for each in self.samples
            if each.log_odds is not None
            and not self.pools(each)
            and (each.bare or each.log_odds < 0)
        ]

    @cached_property
    def log_odds(self) -> float | None:
        return combined_log_odds(self.exact, self.others)

    @property
    def confidence(self) -> float | None:
        return None if self.log_odds is None else logistic(self.log_odds)

    @property
    def johnson(self) -> float | None:
        """The log odds of Johnson's combined confidence."""
        found = [each.log_odds for each in self.samples if each.log_odds is not None]
        return sum(found) if found else None

    @property
    def accepted(self) -> bool:
        """Johnson's rule."""
        odds = requirement(self.plan)[1]
        return bool(odds and self.johnson is not None and self.johnson > math.log(odds))

    @property
    def all_bare(self) -> bool:
        return bool(self.samples) and all(each.bare for each in self.samples)

    def looks(self, more: int = 0) -> int:
        """The plan's, unless more samples hold times than that, with so many `more`."""
        return max(self.plan.looks, more + sum(each.lives is not None for each in self.samples))

    @property
    def verdict(self) -> Acceptance | None:
        if not (odds := requirement(self.plan)[1]):
            return None
        if self.all_bare:
            return Acceptance.ACCEPT if self.accepted else Acceptance.CONTINUE
        return acceptance(self.log_odds, odds, self.looks(), johnson=self.accepted)

    def after(self, lives: Lives) -> "Evidence":
        """With one more sample of exact times in the pool."""
        return replace(self, samples=[*self.samples, SampleResult("", True, lives=lives)])
