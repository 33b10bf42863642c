"""Straight lines through plotted points."""

from typing import Any, NamedTuple

import numpy as np

from reliatui.core.errors import NoEstimate
from reliatui.core.life.ranks import Points
from reliatui.core.likelihood.distributions import Family, Life, score_at
from reliatui.core.messages import METHOD_MLE, Message
from reliatui.core.numeric.arrays import Floats


class Line(NamedTuple):
    """y = slope * (x - zero). Each field has one value for each row of x."""

    slope: Any
    zero: Any
    r2: Any


def straight_line(x: Floats, y: Floats, method: str = "rry") -> Line:
    """Least squares of y on x (`rry`) or of x on y (`rrx`), for one or many rows of x."""
    x_mean, y_mean = np.einsum("...i->...", x) / len(y), y.mean()  # quicker on many short rows
    x, y = x - x_mean[..., None], y - y_mean
    xx, xy, yy = np.einsum("...i,...i", x, x), np.einsum("...i,i", x, y), y @ y
    with np.errstate(divide="ignore", invalid="ignore"):
        slope = xy / xx if method == "rry" else yy / xy
        return Line(slope, x_mean - y_mean / slope, np.minimum(xy * xy / (xx * yy), 1))


def fit_regression(points: Points, family: Family, method: str) -> tuple[Life, float]:
    """The life whose line runs through the points, and its r squared.

    x is ln t, and y the score of the rank: ln(-ln(1 - F)) for a Weibull (Abernethy, 2006).
    """
    x = np.log(points.time)
    if not len(x) or x[-1] - x[0] < 1e-12 or points.rank[0] == points.rank[-1]:
        raise NoEstimate(
            Message(
                "A regression needs failures at two different times to find a slope.",
                "Use ",
                METHOD_MLE,
                ", or give a known slope.",
            )
        )
    line = straight_line(x, score_at(family, points.rank), method)
    return Life(float(line.slope), float(line.zero), family), float(line.r2)
