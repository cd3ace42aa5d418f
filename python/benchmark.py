"""Times the transform from NumPy array to NumPy array, in turns with the NumPy peer of `cst bench`.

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

import covscatter

PEER = "cst-bench/src/main/resources/org/covscatter/bench/internal/numpy_peer.py"
ROUNDS = 7
# The rows, the columns, the family, the scales, the layers and the aggregation.
WORKLOADS = {
    "tall": (100_000, 68, "monic", 4, 3, "mean"),
    "large": (2000, 1000, "hann", 7, 2, "identity"),
}


def median_seconds(job: Callable[[], object]) -> float:
    # The other side's threads spin for a moment after their work.
    time.sleep(0.3)
    times = []
    for _ in range(5):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main() -> None:
    warnings.simplefilter("ignore", covscatter.CovarianceScatteringWarning)
    peer = runpy.run_path(str(Path(__file__).resolve().parent.parent / PEER))
    for name, (count, columns, family, scales, layers, aggregation) in WORKLOADS.items():
        random = np.random.default_rng(0)
        rows = random.normal(size=(count, columns)) + 0.7 * random.normal(size=(count, 1))
        cst = covscatter.CovarianceScattering(family, scales, layers, aggregation=aggregation)
        ours = partial(cst.fit(rows).transform, rows)
        fitted = peer["Transform"](rows, peer["FAMILIES"][family], scales, layers)
        numpy_run = partial(getattr(fitted, aggregation), rows)
        np.testing.assert_allclose(ours(), numpy_run(), atol=1e-9)
        pairs = [(median_seconds(ours), median_seconds(numpy_run)) for _ in range(ROUNDS)]
        ratios = sorted(peer_time / our_time for our_time, peer_time in pairs)
        own, other = map(statistics.median, zip(*pairs))
        print(
            f"{name}: {own:.3f} s against NumPy's {other:.3f} s, {statistics.median(ratios):.2f} "
            f"times as fast ({ratios[0]:.2f} to {ratios[-1]:.2f})"
        )


if __name__ == "__main__":
    main()
