"""Times the transform from NumPy array to NumPy array, in turns with the NumPy peer of `cst bench`.

It then times an aggregation that is written in NumPy, in turns with its Java twin.
Run it from a clone, on an idle machine.
"""

import runpy
import statistics
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import covscatter

PEER = "cst-bench/src/main/resources/org/covscatter/bench/internal/numpy_peer.py"
ROUNDS = 7
Job = Callable[[], NDArray[np.float64]]
# The rows, the columns, the family, the scales, the layers and the aggregation.
WORKLOADS = {
    "tall": (100_000, 68, "monic", 4, 3, "mean"),
    "large": (2000, 1000, "hann", 7, 2, "identity"),
}


class Mean(covscatter.Aggregation):
    name = "numpy-mean"

    def apply(self, signals: NDArray[np.float64]) -> NDArray[np.float64]:
        means: NDArray[np.float64] = signals.mean(axis=1)
        return means


def median_seconds(job: Job) -> float:
    # The other side's threads spin for a moment after their work.
    time.sleep(0.3)
    times = []
    for _ in range(5):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def compare(name: str, ours: Job, rival: str, theirs: Job) -> None:
    np.testing.assert_allclose(ours(), theirs(), atol=1e-9)
    pairs = [(median_seconds(ours), median_seconds(theirs)) for _ in range(ROUNDS)]
    ratios = sorted(their_time / our_time for our_time, their_time in pairs)
    our_time, their_time = map(statistics.median, zip(*pairs))
    print(
        f"{name}: {our_time:.3f} s against {rival} {their_time:.3f} s, "
        f"{statistics.median(ratios):.2f} times as fast ({ratios[0]:.2f} to {ratios[-1]:.2f})"
    )


def main() -> None:
    warnings.simplefilter("ignore", covscatter.CovarianceScatteringWarning)
    peer = runpy.run_path(str(Path(__file__).resolve().parent.parent / PEER))
    for name, (count, columns, family, scales, layers, aggregation) in WORKLOADS.items():
        random = np.random.default_rng(0)
        rows = random.normal(size=(count, columns)) + 0.7 * random.normal(size=(count, 1))
        cst = covscatter.CovarianceScattering(family, scales, layers, aggregation=aggregation)
        ours = partial(cst.fit(rows).transform, rows)
        fitted = peer["Transform"](rows, peer["FAMILIES"][family], scales, layers)
        compare(name, ours, "NumPy's", partial(getattr(fitted, aggregation), rows))
        if aggregation == "mean":
            twin = covscatter.CovarianceScattering(family, scales, layers, aggregation=Mean())
            in_numpy = partial(twin.fit(rows).transform, rows)
            compare(f"{name}, with the mean in NumPy", in_numpy, "the Java mean's", ours)


if __name__ == "__main__":
    main()
