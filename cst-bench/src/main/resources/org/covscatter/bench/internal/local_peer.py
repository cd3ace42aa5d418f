"""The method `local` for classes, in hand-tuned NumPy: the peer of `cst bench local`.

Each table's first column is the class. It needs NumPy and numpy_peer.py beside it, and prints
a JSON list with the error on the test rows and the leave-one-out error on the train rows:

    python3 local_peer.py train.csv test.csv
"""

import argparse
import json
from typing import Iterator, List, NamedTuple, Tuple

import numpy as np

from numpy_peer import NEGLIGIBLE, Array

SCALES = 7
SLACK = 0.1
WINDOW_COUNTS = (2, 6, 18)
WIDTHS = (0.5, 2.0, 8.0)
PENALTIES = np.logspace(-8, 1, 19)
PICKS = 8
BLOCK_CELLS = 1 << 15  # A block of nodes stays in the processor's cache.


def neighbours(signals: Array) -> Array:
    """The graph's weights, from standardised rows."""
    size = signals.shape[1]
    distances = np.sqrt(np.maximum(1 - signals.T @ signals / len(signals), 0) + 1e-8)
    # Each column joins the spanning tree at the next place of `order`, so that slices suffice.
    order, places = [0], np.zeros(size, int)
    gaps, outside = distances[0].copy(), np.arange(size) > 0
    gaps[0] = np.inf
    longest = np.zeros((size, size))
    for place in range(1, size):
        column = int(gaps.argmin())
        np.maximum(longest[places[column], :place], gaps[column], out=longest[place, :place])
        longest[:place, place] = longest[place, :place]
        order.append(column)
        outside[column], gaps[column] = False, np.inf
        closer = outside & (distances[column] < gaps)
        gaps[closer], places[closer] = distances[column, closer], place
    np.fill_diagonal(longest, 1e-100)
    back = np.argsort(order)
    affinities = np.maximum(1 - (distances / longest[np.ix_(back, back)] - 1) / SLACK, 0)
    degrees = np.maximum(affinities.sum(axis=1), 1)
    return np.asarray(affinities / np.maximum(degrees[:, None], degrees))


class Filters:
    """Filters that die out as λ rises. Narrow ones share one product with the eigenvectors."""

    def __init__(self, vectors: Array, responses: List[Array]) -> None:
        self.vectors = vectors
        self.ranks = [int(np.flatnonzero(h > 1e-17).max(initial=0)) + 1 for h in responses]
        self.matrices = []
        for rank, response in zip(self.ranks, responses):
            weighted = np.ascontiguousarray((vectors[:, :rank] * response[:rank]).T)
            self.matrices.append(weighted if self.narrow(rank) else vectors[:, :rank] @ weighted)

    def narrow(self, rank: int) -> bool:
        return 2 * rank <= len(self.vectors)

    def apply(self, rows: Array, count: int) -> Iterator[Array]:
        """The rows after each of the first filters."""
        ranks = self.ranks[:count]
        coordinates = rows @ self.vectors[:, :max(filter(self.narrow, ranks), default=0)]
        for rank, matrix in zip(ranks, self.matrices):
            yield (coordinates[:, :rank] if self.narrow(rank) else rows) @ matrix


def parts(outputs: Array) -> Array:
    """The positive parts of the rows, above their negative parts."""
    both = np.empty((2, *outputs.shape))
    np.maximum(outputs, 0, out=both[0])
    np.subtract(both[0], outputs, out=both[1])
    return both.reshape(-1, outputs.shape[1])


def summaries(nodes: Array, n_rows: int) -> Array:
    """The mean, the root mean square and the largest value, by node and row."""
    size = nodes.shape[1]
    squares = np.einsum("ij,ij->i", nodes, nodes) / size
    found = np.column_stack([nodes @ np.full(size, 1 / size), np.sqrt(squares), nodes.max(axis=1)])
    return found.reshape(-1, n_rows, 3)


def scatter(rows: Array, bank: Filters) -> Tuple[Array, Array]:
    """The nodes of the first two layers, and the summaries of all three layers' nodes."""
    shallow = np.empty((1 + 2 * SCALES, *rows.shape))
    shallow[0] = rows
    height = max(16, BLOCK_CELLS // rows.shape[1])
    pooled = []
    for start in range(0, len(rows), height):
        block = rows[start:start + height]
        first, second = [summaries(block, len(block))], []
        for scale, outputs in enumerate(bank.apply(block, SCALES)):
            nodes = parts(outputs)
            shallow[1 + 2 * scale:3 + 2 * scale, start:start + height] = np.split(nodes, 2)
            first.append(summaries(nodes, len(block)))
            second += [summaries(parts(child), len(block)) for child in bank.apply(nodes, scale)]
        pooled.append(np.concatenate(first + second))
    return shallow, np.concatenate(pooled, axis=1)


def scale_nodes(nodes: Array, n_train: int) -> Array:
    """The features under `scaling=node`, from an array by node, row and output."""
    train = nodes[:, :n_train]
    sizes = np.sqrt(np.einsum("nro,nro->n", train, train) / train[0].size)
    features = np.empty((nodes.shape[1], len(nodes), nodes.shape[2]))
    for index, unit in enumerate(0.3 * sizes + 1e-6 * sizes.max()):
        values = np.arcsinh(nodes[index] / unit)
        values -= values[:n_train].mean(axis=0)
        spread = np.vdot(values[:n_train], values[:n_train]) / n_train + 1e-6 * values.shape[1]
        np.multiply(values, spread**-0.5, out=features[:, index])
    return features.reshape(len(features), -1)


def candidates(rows: Array, n_train: int) -> Iterator[Array]:
    """The features of krr, of the two summaries and of the three windows."""
    signals = (rows - rows[:n_train].mean(axis=0)) / rows[:n_train].std(axis=0)
    yield signals
    weights = neighbours(signals[:n_train])
    values, vectors = np.linalg.eigh(np.diag(weights.sum(axis=1)) - weights)
    positions = np.maximum(values / max(values[-1], 1e-100), 0)
    gap = positions[positions > NEGLIGIBLE].min(initial=1)
    heats = [np.exp(-t * positions) for t in np.geomspace(max(1 / gap, 4), 2, SCALES - 1)]
    bands = [finer - coarser for coarser, finer in zip([0, *heats], [*heats, 1])]
    shallow, pooled = scatter(rows, Filters(vectors, bands))
    yield scale_nodes(pooled[:len(shallow)], n_train)
    yield scale_nodes(pooled, n_train)
    windows = Filters(vectors, [np.exp(-positions / (gap * n * n)) for n in WINDOW_COUNTS])
    for smoothed in windows.apply(shallow.reshape(-1, rows.shape[1]), len(WINDOW_COUNTS)):
        yield scale_nodes(smoothed.reshape(shallow.shape), n_train)


class Ridge(NamedTuple):
    """Kernel ridge regression with its best penalty. The residuals leave out one row each."""

    loss: float
    residuals: Array
    weights: Array
    intercept: Array


def ridge(kernel: Array, targets: Array) -> Ridge:
    """Tries all penalties with one decomposition and one product."""
    count, means = len(kernel), kernel.mean(axis=0)
    values, vectors = np.linalg.eigh(kernel - means - means[:, None] + means.mean())
    values = np.maximum(values, 0)
    penalties = PENALTIES * values.sum()
    inverses = 1 / np.add.outer(values, penalties)
    centred = targets - targets.mean(axis=0)
    solved = inverses[:, :, None] * (vectors.T @ centred)[:, None]
    duals = (vectors @ solved.reshape(count, -1)).reshape(solved.shape)
    spare = np.square(vectors) @ (inverses * penalties) - 1 / count
    residuals = duals * (penalties / spare)[:, :, None]
    losses = np.einsum("rpc,rpc->p", residuals, residuals)
    best = int(losses.argmin())
    weights = duals[:, best] - duals[:, best].mean(axis=0)
    return Ridge(losses[best], residuals[:, best], weights, targets.mean(axis=0) - means @ weights)


def best_kernel(features: Array, targets: Array) -> Tuple[Array, Array]:
    """The train rows' residuals and the test rows' scores, under the best kernel only."""
    train, test = features[:len(targets)], features[len(targets):]
    products = train @ train.T
    norms = products.diagonal()
    distances = norms + norms[:, None] - 2 * products
    lengths = [width * distances.mean() for width in WIDTHS]
    fits = [ridge(products, targets)] + [ridge(np.exp(distances / -s), targets) for s in lengths]
    best = int(np.argmin([fit.loss for fit in fits]))
    if best == 0:
        scores = test @ (train.T @ fits[0].weights)
    else:
        apart = norms + np.einsum("ij,ij->i", test, test)[:, None] - 2 * (test @ train.T)
        scores = np.exp(apart / -lengths[best - 1]) @ fits[best].weights
    return fits[best].residuals, scores + fits[best].intercept


def errors(rows: Array, classes: Array, n_train: int) -> List[float]:
    """Averages the candidates greedily, and returns the test and the leave-one-out error."""
    known = np.unique(classes[:n_train])
    targets = (classes[:n_train, None] == known) * 1.0
    members = [best_kernel(features, targets) for features in candidates(rows, n_train)]
    residuals, scores = np.zeros_like(targets), np.zeros((len(rows) - n_train, len(known)))
    for _ in range(PICKS):
        picked = members[int(np.argmin([np.square(residuals + m[0]).sum() for m in members]))]
        residuals, scores = residuals + picked[0], scores + picked[1]
    wrong = known[np.vstack([targets - residuals / PICKS, scores]).argmax(axis=1)] != classes
    return [float(wrong[n_train:].mean()), float(wrong[:n_train].mean())]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs=2)
    train, test = (
        np.loadtxt(table, delimiter=",", skiprows=1, ndmin=2)
        for table in parser.parse_args().tables
    )
    both = np.vstack([train, test])
    print(json.dumps(errors(np.ascontiguousarray(both[:, 1:]), both[:, 0], len(train))))


if __name__ == "__main__":
    main()
