"""The engine against SciPy's distributions, on a linear score and on one that is not."""

import numpy as np
import pytest
from scipy import optimize, stats

from reliatui.core.data.lives import Lives
from reliatui.core.likelihood.bounds import both_sides, likelihood_ratio
from reliatui.core.likelihood.distributions import LOGNORMAL, WEIBULL
from reliatui.core.likelihood.engine import Likelihood, RowsByKind, Scores
from reliatui.core.likelihood.regression import Figure, Regression

TIME = np.array([20.0, 35, 48, 55, 58, 62, 66, 70, 15, 60, 75, 80])
LOWER = np.array([20.0, 35, 48, 55, 58, 62, 66, 70, 0, 45, 75, 80])
ENTRY = np.array([0.0, 10, 0, 0, 52, 0, 0, 0, 0, 0, 30, 0])
FAILED, COUNT = np.arange(12) < 10, np.resize([1.0, 2.0], 12)
EXACT = FAILED & (LOWER == TIME)
LIVES = Lives(TIME, FAILED, COUNT, time_from=LOWER, entry=ENTRY)
CHANGE = 50.0


def by_scipy(law, rate=1.0):
    """Every kind of row. Ages pass `rate` times faster after the change."""

    def used(age):
        return np.minimum(age, CHANGE) + rate * np.maximum(age - CHANGE, 0)

    density = law.pdf(used(TIME)) * np.where(TIME > CHANGE, rate, 1)
    chance = np.where(EXACT, density, law.sf(used(LOWER)) - FAILED * law.sf(used(TIME)))
    return COUNT @ np.log(chance / law.sf(used(ENTRY)))


class TwoSteps(Likelihood):
    """The point is (a, c, b), and z = b ln(time before + e^c time after) - a."""

    def __init__(self):
        def columns(_, ages):
            return np.array([np.minimum(ages, CHANGE), np.maximum(ages - CHANGE, 0)])

        super().__init__(RowsByKind.of(LIVES, columns), WEIBULL)
        self.concave = False

    def log_exposure(self, points, columns):
        after = np.exp(points[:, 1:2]) * columns[1]
        share = after / (columns[0] + after)
        return np.log(columns[0] + after), share, share * (1 - share)

    def scores(self, points, columns):
        (y, first, second), b = self.log_exposure(points, columns), points[:, 2:]
        hessian = np.zeros((len(points), 3, 3, y.shape[1]))
        hessian[:, 1, 1], hessian[:, 1, 2], hessian[:, 2, 1] = b * second, first, first
        return Scores(b * y - points[:, :1], np.stack((0 * y - 1, b * first, y), 1), hessian)

    def log_jacobian(self, points):
        (columns, count), height = self.sample.exact, super().log_jacobian(points)
        y, first, second = (each @ count for each in self.log_exposure(points, columns))
        later = count @ (columns[1] > 0)
        height.value[:] += points[:, 1] * later - y
        height.gradient[:, 1] += later - first
        height.hessian[:, 1, 1] -= second
        return height


def two_steps_by_scipy(a, c, b):
    return by_scipy(stats.weibull_min(b, scale=np.exp(a / b)), np.exp(c))


@pytest.mark.parametrize("family", [WEIBULL, LOGNORMAL])
def test_a_grid_of_log_likelihoods(family):
    likelihood = Likelihood.of(LIVES, family)
    grid = np.stack(np.meshgrid(np.linspace(0, 1, 41), np.linspace(1, 3, 41)), -1).reshape(-1, 2)
    for (a, b), found in zip(grid[::420], likelihood.loglik(grid)[::420], strict=True):
        scale = np.exp(likelihood.centre + a / b)
        law = (
            stats.weibull_min(b, 0, scale) if family is WEIBULL else stats.lognorm(1 / b, 0, scale)
        )
        assert found == pytest.approx(by_scipy(law))


@pytest.mark.parametrize(
    ("likelihood", "point"),
    [(Likelihood.of(LIVES, LOGNORMAL), [0.3, 2.0]), (TwoSteps(), [8.5, 0.4, 2.0])],
)
def test_derivatives_match_differences(likelihood, point):
    steps = 1e-5 * np.eye(len(point))
    here = likelihood.height(np.array([point]))
    up, down = likelihood.height(point + steps), likelihood.height(point - steps)
    assert here.gradient[0] == pytest.approx((up.value - down.value) / 2e-5, rel=1e-5)
    assert here.hessian[0] == pytest.approx((up.gradient - down.gradient) / 2e-5, rel=1e-5)


def test_a_cumulative_exposure_is_climbed_and_bounded():
    likelihood, moves = TwoSteps(), np.eye(3)
    peak = likelihood.climb(np.array([[4.5, c, 1.0] for c in (-1, 0, 2)]), moves)
    assert peak.reached.all() and np.ptp(peak.points, axis=0).max() < 1e-6
    fit = Regression(likelihood, peak.points[0], likelihood.height(peak.points[:1]), moves)
    assert fit.loglik == pytest.approx(two_steps_by_scipy(*fit.point))
    for c in likelihood_ratio(fit, both_sides([Figure(moves[1], over_slope=False)], 1.0)):
        best = optimize.minimize(
            lambda u, c=c: -two_steps_by_scipy(np.exp(u[1]) * u[0], c, np.exp(u[1])),
            [fit.point[0] / fit.slope, np.log(fit.slope)],
        )
        assert fit.loglik + best.fun == pytest.approx(0.5, abs=1e-5)


def test_exact_weibull_lives_take_a_shorter_way_to_the_same_height():
    lives = Lives(TIME, FAILED, COUNT, entry=ENTRY)
    quick = Likelihood.of(lives, WEIBULL, np.array([np.ones(12), np.resize([-1.0, 0, 1], 12)]))
    points = np.array([[0.1, 0.3, 2.0], [-0.5, 0, 0.7], [1, -1, 4], [0, 0, 1]])
    assert type(quick).height is not Likelihood.height
    for some in (points, points[:1]):
        for ours, general in zip(quick.height(some), Likelihood.height(quick, some), strict=True):
            assert ours == pytest.approx(general, rel=1e-12)
