"""Whole studies in hand-tuned NumPy: the peer of `cst bench search` and `groups`.

The table's columns are an ID, a site, the target and the features. It needs NumPy and
numpy_peer.py beside it, and prints a JSON list of errors:

    python3 study_peer.py search cohort.csv --splits splits.csv --wavelets hann
    python3 study_peer.py groups cohort.csv
"""

import argparse
import itertools
import json
from typing import Iterator, List, Tuple

import numpy as np

from numpy_peer import FAMILIES, NEGLIGIBLE, Array, Family

ALPHAS = np.array([1.0, 10.0, 100.0, 200.0])
DEEPEST = 4


def banks(signals: Array, family: Family) -> Iterator[Array]:
    """The paper's grid from one decomposition: each bank's live filters, side by side."""
    variances, vectors = np.linalg.eigh(signals.T @ signals)
    shares = variances / variances[-1]
    shares[shares < NEGLIGIBLE] = 0
    for scales, positions in itertools.product(range(4, 8), (shares, 1 - shares)):
        live = [gains for gains in family(positions, scales) if gains.any()]
        yield np.hstack([(vectors * gains) @ vectors.T for gains in live])


def kernels(rows: Array, n_train: int, bank: Array) -> Iterator[Array]:
    """Each row's products with the first rows, for two layers, three, and so on."""
    nodes, products = rows, rows @ rows[:n_train].T
    for _ in range(1, DEEPEST):
        nodes = (nodes.reshape(-1, len(bank)) @ bank).reshape(len(rows), -1)
        np.abs(nodes, out=nodes)
        products = products + nodes @ nodes[:n_train].T
        yield np.asarray(products, dtype=np.float64)


def errors(products: Array, targets: Array) -> Array:
    """The other rows' mean absolute error under ridge regression, for each alpha."""
    n_train = products.shape[1]
    centred = products - products[:n_train].mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    values, vectors = np.linalg.eigh(centred[:n_train])
    residuals = targets - targets[:n_train].mean()
    weights = vectors @ ((residuals[:n_train] @ vectors)[:, None] / np.add.outer(values, ALPHAS))
    return np.asarray(np.abs(centred[n_train:] @ weights - residuals[n_train:, None]).mean(axis=0))


def search(rows: Array, targets: Array, roles: List[str], family: Family) -> float:
    """Chooses on one split's validation rows, and returns the error on its test rows."""
    train, validation, test, unlabeled = (
        np.flatnonzero(np.array(roles) == role)
        for role in ("train", "validation", "test", "unlabeled")
    )
    fit = np.concatenate([train, unlabeled])
    signals = (rows - rows[fit].mean(axis=0)) / rows[fit].std(axis=0)
    choosing, testing = np.concatenate([train, validation]), np.concatenate([train, test])
    tried: List[Tuple[float, int, int, Array]] = []
    for bank in banks(signals[fit], family):
        for depth, products in enumerate(kernels(signals[choosing], len(train), bank)):
            found = errors(products, targets[choosing])
            tried.append((found.min(), depth, int(found.argmin()), bank))
    _, depth, alpha, bank = min(tried, key=lambda candidate: candidate[0])
    chosen = next(itertools.islice(kernels(signals[testing], len(train), bank), depth, None))
    return float(errors(chosen, targets[testing])[alpha])


def groups(rows: Array, targets: Array, sites: Array) -> float:
    """The least error with each site left out, by subtracting that site's moments."""
    signals = (rows - rows.mean(axis=0)) / rows.std(axis=0)
    table = np.column_stack([signals, np.ones(len(rows)), targets])
    parts = [table[sites == site] for site in np.unique(sites)]
    moments = [part.T @ part for part in parts]
    penalised = np.diag(np.append(np.ones(rows.shape[1]), 0))
    total = np.zeros(len(ALPHAS))
    for part, held_out in zip(parts, moments):
        rest = np.sum(moments, axis=0) - held_out
        weights = [np.linalg.solve(rest[:-1, :-1] + a * penalised, rest[:-1, -1]) for a in ALPHAS]
        total += np.abs(part[:, :-1] @ np.transpose(weights) - part[:, -1:]).sum(axis=0)
    return float(total.min() / len(rows))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=("search", "groups"))
    parser.add_argument("table")
    parser.add_argument("--splits")
    parser.add_argument("--wavelets", choices=sorted(FAMILIES), default="hann")
    options = parser.parse_args()
    with open(options.table, encoding="utf-8") as file:
        width = len(file.readline().split(","))
        numbers = np.loadtxt(file, delimiter=",", usecols=range(2, width))
    rows, targets = numbers[:, 1:], numbers[:, 0]
    if options.study == "groups":
        sites = np.loadtxt(options.table, dtype="U8", delimiter=",", skiprows=1, usecols=1)
        print(json.dumps([groups(rows, targets, np.unique(sites, return_inverse=True)[1] * 1.0)]))
    else:
        splits = np.loadtxt(options.splits, dtype="U16", delimiter=",", skiprows=1).T[1:].tolist()
        family = FAMILIES[options.wavelets]
        print(json.dumps([search(rows, targets, roles, family) for roles in splits]))


if __name__ == "__main__":
    main()
