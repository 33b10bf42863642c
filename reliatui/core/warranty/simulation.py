"""Paul Barringer's Monte Carlo of MTBF funnels: blocks of iterations, shared among threads.

An iteration draws the lives of some systems, and notes their running mean after each. A funnel is
the median and an interval of that mean, over the iterations, at each sample size.
"""

import math
import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from reliatui.core.frozen import frozen
from reliatui.core.numeric.arrays import Floats, Ints
from reliatui.core.warranty.histogram import Histograms
from reliatui.core.warranty.sampler import Lives32, Sampler
from reliatui.core.warranty.series import Moments, SeriesSystem

FIRST_SYSTEMS = 10
# Iterations: a quarter of the usual run. It was tuned by the benchmark, where smaller blocks kept
# the threads from overlapping. Blocks are seeded by number, so threads cannot change the result.
_BLOCK = 62_500
_ROWS = 8  # units drawn at a time
_MOST_THREADS = 4  # more would mostly wait for the interpreter's lock


@frozen
class Tally:
    """What the finished blocks come to."""

    iterations: int
    quantiles: Floats
    """By funnel (overall, warranty, beyond), level (lower, median, upper) and sample size."""
    mean: float
    culprits: Ints
    """Each mode's failures in warranty."""
    first_ages: Floats
    """The age of every mode in the first systems."""


class Simulation:
    def __init__(
        self,
        series: SeriesSystem,
        moments: Moments,
        warranty: float,
        units: int,
        iterations: int,
        seed: int,
    ) -> None:
        self._series, self._shares, self._warranty = series, moments.shares, warranty
        self._units, self._iterations, self._seed = units, iterations, seed
        self._sampler = Sampler(series, warranty)
        means = (moments.mean, moments.mean_within, moments.mean_beyond)
        centres = [min(max((mean or 0) / self._sampler.scale, 1e-20), 1e20) for mean in means]
        self._histograms = Histograms(centres, units)
        self._blocks = iter(range(-(-iterations // _BLOCK)))
        self._finished: list[tuple[int, int, float]] = []
        self._first: list[float] = []
        self._lock = threading.Lock()
        self._stopping = False

    @property
    def done(self) -> int:
        return sum(iterations for iterations, _, _ in self._finished)

    def stop(self) -> None:
        """Let the blocks in hand finish, and begin no more. Any thread may call this."""
        self._stopping = True

    def run(self, watch: Callable[[], None], threads: int | None = None) -> None:
        """Work until done or stopped, and call `watch` about ten times a second meanwhile."""
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        threads = threads or min(cores or 1, _MOST_THREADS)
        with ThreadPoolExecutor(threads) as pool:
            workers = [pool.submit(self._work) for _ in range(threads)]
            try:
                while wait(workers, timeout=0.1).not_done:
                    watch()
            finally:
                self.stop()
        for worker in workers:
            worker.result()

    def tally(self, confidence: float) -> Tally | None:
        """The result so far, or None before the first block is done."""
        finished = list(self._finished)
        if not finished or not self._first:
            return None
        iterations, within, total = (math.fsum(column) for column in zip(*finished, strict=True))
        tail, scale = (1 - confidence) / 2, self._sampler.scale
        quantiles = scale * self._histograms.quantiles((tail, 0.5, 1 - tail))
        quantiles[1] = np.minimum(quantiles[1], self._warranty)  # a bin may straddle the limit
        quantiles[2] = np.where(quantiles[2] > 0, np.maximum(quantiles[2], self._warranty), 0)

        # No funnel depends on the culprits, so those of all warranty failures are drawn at once.
        random = self._random(1, 0)
        shares = np.maximum(self._shares, 1e-300)
        culprits = random.multinomial(int(within), shares / shares.sum())
        mean = scale * total / (iterations * self._units)
        return Tally(
            int(iterations), quantiles, mean, culprits, self._first_ages(self._random(1, 1))
        )

    def _random(self, *stream: int) -> np.random.Generator:
        return np.random.Generator(
            np.random.SFC64(np.random.SeedSequence(self._seed, spawn_key=stream))
        )

    def _work(self) -> None:
        while True:
            with self._lock:
                block = None if self._stopping and self._first else next(self._blocks, None)
            if block is None:
                return
            self._finished.append(self._run_block(block))

    def _run_block(self, block: int) -> tuple[int, int, float]:
        """Its iterations, its failures in warranty, and the sum of its lives."""
        width = min(_BLOCK, self._iterations - block * _BLOCK)
        random = self._random(0, block)
        drawn: Lives32 = np.empty((_ROWS, width), np.float32)
        means: Lives32 = np.empty((3, width), np.float32)
        keys = np.empty((3, width), np.intp)
        sums, zeros = np.zeros((2, width), np.float32), np.zeros(width, np.float32)
        counts = np.full((2, width), 1e-30, np.float32)  # so that no lives at all have the mean 0
        for start in range(0, self._units, _ROWS):
            rows = drawn[: self._units - start]
            self._sampler.draw(random, rows)
            if block == start == 0:
                self._first = np.abs(rows.T[:FIRST_SYSTEMS]).ravel()[:FIRST_SYSTEMS].tolist()
            for size, lives in enumerate(rows, start + 1):
                np.maximum(lives, zeros, out=means[2])
                np.subtract(means[2], lives, out=means[1])
                sums += means[1:]
                counts += means[1:] > 0
                np.add(sums[0], sums[1], out=means[0])
                means[0] *= np.float32(1 / size)
                np.divide(sums, counts, out=means[1:])
                self._histograms.add(size - 1, means, keys)
        return width, round(counts[0].sum(dtype=float)), float(sums.sum(dtype=float))

    def _first_ages(self, random: np.random.Generator) -> Floats:
        """Given a life, the culprit has chance h_i / sum h, and the other modes live on past it."""
        series, lives = self._series, np.array(self._first) * self._sampler.scale
        cumulative = series.log_cumulative_hazards(np.log(lives))
        lots = cumulative + np.log(series.slopes) + random.gumbel(size=cumulative.shape)
        later = np.logaddexp(cumulative, np.log(random.standard_exponential(cumulative.shape)))
        ages: Floats = np.exp(series.log_thetas + later / series.slopes)
        ages[np.arange(len(lives)), lots.argmax(axis=1)] = lives
        return ages
