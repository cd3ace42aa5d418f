"""One family's profile in NumPy: the peer of `cst bench profile`.

It scores the family, diffusion and the controls on each planted task, and prints JSON with
an error for each draw. It needs NumPy, and numpy_peer.py beside it:

    python3 profile_peer.py --wavelets hann --draws 10
"""

import argparse
import json
from typing import Dict, Iterable, Iterator, List, Tuple

import numpy as np

from numpy_peer import FAMILIES, NEGLIGIBLE, Array

SIZE, TRAIN, CHOOSING, LABELED, ROWS = 64, 100, 200, 1000, 2000
FIT = np.concatenate([np.arange(TRAIN), np.arange(LABELED, ROWS)])
COLUMNS = np.arange(SIZE)
FREQUENCIES = np.abs(np.fft.fftfreq(SIZE, 1 / SIZE))
FOURIER = np.fft.fft(np.eye(SIZE), norm="ortho")
WAVES = FOURIER.real - FOURIER.imag
PENALTIES = np.logspace(-8, 1, 19)


def between(low: int, high: int) -> Array:
    return np.asarray((FREQUENCIES >= low) & (FREQUENCIES <= high), dtype=np.float64)


CHANGES = {"quiet": between(24, 32) / 2, "contrast": 0.6 * (between(10, 13) - between(14, 17))}
CHANGES.update({f"sweep:band={b}": 0.7 * between(4 * b + 1, 4 * b + 4) for b in range(8)})


def draw(task: str, random: np.random.Generator) -> Tuple[Array, Array]:
    """The rows, and their classes as -1 or 1."""
    second = random.random((ROWS, 1)) < 0.5
    noise = random.standard_normal((ROWS, SIZE))
    offset = random.integers(SIZE, size=(ROWS, 1))
    if task == "spike":
        spikes = (COLUMNS == offset) * random.choice([-4.0, 4.0], (ROWS, 1))
        weights = np.where(second, np.sqrt(0.75) * noise + spikes, noise) @ WAVES
    elif task == "envelope":
        phase = 2 * np.pi / SIZE * np.where(second, 3, 1) * (COLUMNS + offset)
        weights = (noise * np.sqrt(1 + 0.95 * np.cos(phase))) @ WAVES
    else:
        weights = noise * np.sqrt(1 + np.where(second, 1, -1) * CHANGES[task])
    gains = 0.1 ** ((3 if task in CHANGES else 2) * FREQUENCIES / SIZE)
    return (weights * gains) @ WAVES, np.where(second[:, 0], 1.0, -1.0)


def pooled(signals: Array, filters: List[Array], layers: int) -> Array:
    """Each node's mean, root mean square and largest value."""
    bank, nodes, parts = np.hstack(filters), signals, []
    for layer in range(layers):
        if layer > 0:
            nodes = (nodes @ bank).reshape(-1, SIZE)
            np.abs(nodes, out=nodes)
        squares = np.einsum("ij,ij->i", nodes, nodes)
        for summary in (nodes.sum(axis=1) / SIZE, np.sqrt(squares / SIZE), nodes.max(axis=1)):
            parts.append(summary.reshape(ROWS, -1))
    return np.hstack(parts)


def scaled_products(features: Array) -> Array:
    """The labeled rows' products with the train rows, under the log scaling."""
    sizes = np.sqrt(np.square(features[FIT]).mean(axis=0))
    logs = np.arcsinh(features / (0.3 * sizes + 1e-6 * sizes.max()))
    scaled = (logs[:LABELED] - logs[FIT].mean(axis=0)) / (logs[FIT].std(axis=0) + 1e-3)
    return np.asarray(scaled @ scaled[:TRAIN].T)


def column_kernels(signals: Array) -> Iterator[Array]:
    products = signals[:LABELED] @ signals[:TRAIN].T
    norms = np.square(signals[:LABELED]).sum(axis=1)
    distances = np.add.outer(norms, norms[:TRAIN]) - 2 * products
    yield products
    for width in (0.5, 2, 8):
        yield np.exp(distances / (-width * distances[:TRAIN].mean()))


def error(kernels: Iterable[Array], classes: Array) -> float:
    """The test error of the kernel and penalty that are best on the train and validation rows."""
    targets, found = classes - classes[:TRAIN].mean(), []
    for kernel in kernels:
        centred = kernel - kernel[:TRAIN].mean(axis=0)
        centred -= centred.mean(axis=1, keepdims=True)
        values, vectors = np.linalg.eigh(centred[:TRAIN])
        inverses = 1 / np.add.outer(values.clip(0), PENALTIES * values.sum())
        weights = vectors @ (inverses * (targets[:TRAIN] @ vectors)[:, None])
        residuals = centred[:CHOOSING] @ weights - targets[:CHOOSING, None]
        residuals[:TRAIN] /= 1 - 1 / TRAIN - (np.square(vectors) * values) @ inverses
        losses = np.square(residuals).sum(axis=0)
        scores = centred[CHOOSING:] @ weights[:, losses.argmin()] + classes[:TRAIN].mean()
        found.append((losses.min(), np.mean(scores * classes[CHOOSING:LABELED] <= 0)))
    return float(min(found)[1])


def errors(task: str, family: str, random: np.random.Generator) -> Dict[str, float]:
    rows, classes = draw(task, random)
    signals = (rows - rows[FIT].mean(axis=0)) / rows[FIT].std(axis=0)
    variances, vectors = np.linalg.eigh(signals[FIT].T @ signals[FIT])
    shares = np.where(variances < NEGLIGIBLE * variances[-1], 0, variances / variances[-1])
    positions = (1 - np.log1p(1000 * shares) / np.log(1001), shares, 1 - shares)
    banks = {
        name: [FAMILIES[name](values, scales) for scales in (4, 8) for values in positions]
        for name in (family, "diffusion")
    }
    banks["pca-bands"] = [np.repeat(np.eye(count), SIZE // count, axis=1) for count in (4, 8)]
    result = {
        "krr": error(column_kernels(signals), classes),
        "pca-energies": error([scaled_products(np.abs(signals @ vectors))], classes),
    }
    layers = 2 if task in CHANGES else 3
    for name, responses in banks.items():
        filters = ([(vectors * h) @ vectors.T for h in bank if h.any()] for bank in responses)
        tables = (pooled(signals, bank, layers) for bank in filters)
        result[name] = error(map(scaled_products, tables), classes)
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wavelets", choices=sorted(FAMILIES), default="hann")
    parser.add_argument("--draws", type=int, default=10)
    options = parser.parse_args()
    random, profile = np.random.default_rng(0), {}
    for task in [*CHANGES, "spike", "envelope"]:
        draws = [errors(task, options.wavelets, random) for _ in range(options.draws)]
        profile[task] = {method: [one[method] for one in draws] for method in draws[0]}
    print(json.dumps(profile))


if __name__ == "__main__":
    main()
