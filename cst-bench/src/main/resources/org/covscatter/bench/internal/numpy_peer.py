"""A covariance scattering transform in hand-tuned NumPy: the peer of `cst bench`.

It allocates its result once, multiplies by all filters at once, and takes absolute
values in place. With fewer rows than columns it decomposes the rows' Gram matrix, and
forms no filter. It needs nothing but NumPy, and prints JSON with the median seconds:

    python3 numpy_peer.py --rows 1704 --features 68 --wavelets diffusion --scales 7 --layers 4
"""

import argparse
import json
import math
import statistics
import time
from typing import TYPE_CHECKING, Callable, Dict, Iterator, Optional, Tuple, Type, Union

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[np.float64]
else:
    Array = np.ndarray

NEGLIGIBLE = 1e-10
TILE_ROWS = 512
TIMED = ("transform", "fitAndTransform", "fit", "transformInto", "command")


def diffusion(position: Array, scales: int) -> Array:
    """Responses at eigenvalues given as shares of gamma, one row for each scale."""
    walk = position * 0.5 ** (0.5 ** (scales - 2))
    powers = np.stack([np.ones_like(walk)] + [walk ** (1 << j) for j in range(scales)])
    return -np.diff(powers, axis=0)


def hann(position: Array, scales: int) -> Array:
    """Log-warped windows with overlap 3; the first filter gathers those outside the bank."""
    warped = (scales - 2) * np.log10(np.clip(10 * position, 1e-300, None))

    def window(index: Array) -> Array:
        inside = (index - 3 < warped) & (warped < index)
        return np.asarray(inside * np.sin(np.pi * (warped - index) / 3) ** 2)

    responses = np.stack([window(np.full_like(warped, j)) for j in range(scales)])
    nearby = np.floor(warped) + np.arange(1, 4)[:, None]
    outside = (nearby < 1) | (nearby >= scales)
    responses[0] = np.sqrt((outside * window(nearby) ** 2).sum(axis=0))
    return responses


def monic(position: Array, scales: int) -> Array:
    """The cubic spline kernel with alpha = beta = 2 and a resolution of 20."""
    knots = np.sort(position)
    if knots[len(knots) // 4] <= NEGLIGIBLE:
        knots = knots[knots > NEGLIGIBLE] if knots[-1] > NEGLIGIBLE else np.ones(1)
    low = knots[len(knots) // 4]
    high = knots[min(math.ceil(0.75 * len(knots)), len(knots) - 1)]
    rise, fall = 2 / low, 2 / high

    def cubic(share: Array) -> Array:
        bulge = (high - low) * share * (1 - share)
        return np.asarray(1 + bulge * (rise * (1 - share) + fall * share))

    x = np.outer(high * np.geomspace(20, 1, scales - 1), position)
    bands = cubic(np.clip((x - low) / max(high - low, 1e-300), 0, 1))
    bands *= (np.minimum(x, low) / low * high / np.maximum(x, high)) ** 2
    peak = cubic(rise / (2 * rise - fall + np.sqrt(rise * rise - rise * fall + fall * fall)))
    return np.vstack([peak * np.exp(-((position * 20 / 0.6) ** 4)), bands])


FAMILIES: Dict[str, Callable[[Array, int], Array]] = {
    "diffusion": diffusion,
    "hann": hann,
    "monic": monic,
}
Family = Callable[[Array, int], Array]


def spectrum(rows: Array, family: Family, scales: int) -> Tuple[Array, Array, Array, Array]:
    """All that a fit needs: means, deviations, eigenvectors, and the responses on those."""
    means = rows.mean(axis=0)
    centred = rows - means
    scatter = centred.T @ centred
    norms = np.sqrt(np.diag(scatter))
    variances, vectors = np.linalg.eigh(scatter / np.outer(norms, norms))
    shares = variances[::-1] / variances[-1]
    shares[shares < NEGLIGIBLE] = 0
    return means, norms / math.sqrt(len(rows)), vectors[:, ::-1], family(1 - shares, scales)


class Transform:
    """Standardised columns, the inverted operator, the absolute value and no pruning."""

    def __init__(self, rows: Array, family: Family, scales: int, layers: int) -> None:
        self.scales, self.layers = scales, layers
        self.nodes = sum(scales**layer for layer in range(layers))
        self.means, self.deviations, vectors, responses = spectrum(rows, family, scales)
        vectors = np.ascontiguousarray(vectors)
        self.bank = np.hstack([(vectors * response) @ vectors.T for response in responses])

    def standardize(self, rows: Array) -> Array:
        return np.asarray((rows - self.means) / self.deviations)

    def identity(self, rows: Array, out: Optional[Array] = None) -> Array:
        """Each parent's children are one product, written straight into the result."""
        size, stack = self.bank.shape
        result = np.empty((len(rows), self.nodes * size)) if out is None else out
        result[:, :size] = (rows - self.means) / self.deviations
        for parent, first in enumerate(range(size, result.shape[1], stack)):
            block = result[:, first:first + stack]
            np.matmul(result[:, parent * size:(parent + 1) * size], self.bank, out=block)
            np.abs(block, out=block)
        return result

    def mean(self, rows: Array, out: Optional[Array] = None) -> Array:
        """A whole layer of a tile is one product, and its means are another."""
        size = len(self.bank)
        result = np.empty((len(rows), self.nodes)) if out is None else out
        weights = np.full(size, 1 / size)
        for first in range(0, len(rows), TILE_ROWS):
            tile = result[first:first + TILE_ROWS]
            signals, column = self.standardize(rows[first:first + TILE_ROWS]), 0
            for layer in range(self.layers):
                if layer > 0:
                    signals = (signals @ self.bank).reshape(-1, size)
                    np.abs(signals, out=signals)
                width = self.scales**layer
                tile[:, column:column + width] = (signals @ weights).reshape(-1, width)
                column += width
        return result


class WideTransform:
    """The same transform, fitted on fewer rows than columns through their Gram matrix."""

    def __init__(self, rows: Array, family: Family, scales: int, layers: int) -> None:
        self.rows, self.layers = rows, layers
        self.means = rows.mean(axis=0)
        self.signals = rows - self.means
        self.deviations = np.sqrt(np.square(self.signals).mean(axis=0))
        self.signals /= self.deviations
        values, left = np.linalg.eigh(self.signals @ self.signals.T)
        dropped = np.searchsorted(values, NEGLIGIBLE * values[-1])
        values, left = values[dropped:][::-1], left[:, dropped:][:, ::-1]
        self.coordinates = left * np.sqrt(values)
        self.vectors = (left / np.sqrt(values)).T @ self.signals
        # Directions without variance share one response. Only monic needs to count them.
        null_count = rows.shape[1] - len(values) if family is monic else 1
        position: Array = np.append(1 - values / values[0], np.ones(null_count))
        self.responses = family(position, scales)
        self.rests = self.responses[:, -1]
        self.excesses = self.responses[:, :len(values)] - self.rests[:, None]

    def nodes(self, rows: Array) -> Iterator[Array]:
        """Breadth first. The leaves share one array, so use each before taking the next."""
        fitted = rows is self.rows  # Then their signals and coordinates are known already.
        level = [self.signals if fitted else (rows - self.means) / self.deviations]
        yield level[0]
        child = np.empty_like(rows)
        for layer in range(1, self.layers):
            parents, level = level, []
            for parent in parents:
                cached = fitted and layer == 1
                coordinates = self.coordinates if cached else parent @ self.vectors.T
                for excess, rest in zip(self.excesses, self.rests):
                    np.matmul(coordinates * excess, self.vectors, out=child)
                    if rest != 0:
                        child += rest * parent
                    yield np.abs(child, out=child)
                    if layer + 1 < self.layers:
                        level.append(child.copy())

    def identity(self, rows: Array, out: Optional[Array] = None) -> Array:
        count = sum(len(self.rests) ** layer for layer in range(self.layers))
        shape = (len(rows), count, rows.shape[1])
        result = np.empty(shape) if out is None else out.reshape(shape)
        for index, node in enumerate(self.nodes(rows)):
            result[:, index] = node
        return result.reshape(len(rows), -1)

    def mean(self, rows: Array, out: Optional[Array] = None) -> Array:
        return np.stack([node.mean(axis=1) for node in self.nodes(rows)], axis=1, out=out)


def fitted_rows(options: argparse.Namespace) -> Array:
    """The given file, or rows of 0.7 times a shared factor plus unit noise."""
    if options.timed == "command":
        return np.loadtxt(options.data, delimiter=",", skiprows=1, ndmin=2)
    if options.data:
        return np.asarray(np.load(options.data))
    random = np.random.default_rng(0)
    count = max(options.rows, options.fit_rows)
    return random.normal(size=(count, options.features)) + 0.7 * random.normal(size=(count, 1))


def prepare(options: argparse.Namespace) -> Callable[[], Array]:
    """The job to time. It returns the features, or for a fit the responses."""
    data = fitted_rows(options)
    fitted = data[:options.fit_rows or len(data)]
    rows = fitted if len(fitted) == options.rows else data[:options.rows]
    wide = len(fitted) < data.shape[1]
    kind: Union[Type[Transform], Type[WideTransform]] = WideTransform if wide else Transform
    given = np.load(options.responses) if options.responses else np.empty(0)
    family: Family = (lambda *_: given) if options.responses else FAMILIES[options.wavelets]

    def fit() -> Callable[[Array, Optional[Array]], Array]:
        transform = kind(fitted, family, options.scales, options.layers)
        return transform.mean if options.aggregation == "mean" else transform.identity

    def wide_responses() -> Array:
        narrow = WideTransform(fitted, family, options.scales, options.layers).responses
        return np.asarray(np.pad(narrow, ((0, 0), (0, data.shape[1] - narrow.shape[1])), "edge"))

    if options.timed == "fit":
        return wide_responses if wide else lambda: spectrum(fitted, family, options.scales)[3]
    if options.timed in ("fitAndTransform", "command"):
        return lambda: fit()(rows, None)
    run = fit()
    buffer = run(rows, None) if options.timed == "transformInto" else None
    return lambda: run(rows, buffer)


def measure(job: Callable[[], Array], budget: float) -> Tuple[float, int]:
    """The median time, and the number of runs that fitted in the budget."""
    times = []
    deadline = time.perf_counter() + budget
    while True:
        start = time.perf_counter()
        job()
        end = time.perf_counter()
        times.append(end - start)
        if end > deadline:
            return statistics.median(times), len(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, required=True)
    parser.add_argument("--fit-rows", type=int, default=0, help="default: the same rows")
    parser.add_argument("--features", type=int, default=68)
    parser.add_argument("--data", help="the rows to fit on: .npy, or CSV for a command")
    parser.add_argument("--responses", help="any family: .npy, J x N by falling variance")
    parser.add_argument("--out", help="an .npy for the first row, or for all of a command's")
    parser.add_argument("--wavelets", choices=FAMILIES, default="hann")
    parser.add_argument("--scales", type=int, default=4)
    parser.add_argument("--layers", type=int, default=2)
    parser.add_argument("--aggregation", choices=("identity", "mean"), default="identity")
    parser.add_argument("--timed", choices=TIMED, default="transform")
    parser.add_argument("--with-fit", dest="timed", action="store_const", const="fitAndTransform")
    parser.add_argument("--seconds", type=float, default=3, help="how long to repeat")
    options = parser.parse_args()
    # Once glibc has freed a block this large, it keeps smaller ones, and need not page them in.
    np.empty(4_000_000)
    job = prepare(options)
    if options.timed == "command":
        np.save(options.out, job())
        return
    seconds, runs = measure(job, options.seconds)
    if options.out:
        np.save(options.out, job()[:1])
    print(json.dumps({"seconds": seconds, "runs": runs, "numpy": np.__version__}))


if __name__ == "__main__":
    main()
