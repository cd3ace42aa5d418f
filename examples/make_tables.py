"""Makes textures.csv and biopsies.csv, beside this script, from data that Debian packages.

    apt-get install python3-skimage python3-sklearn
    /usr/bin/python3 examples/make_tables.py

README.md, in this folder, has the credits and the licences.
"""

import csv
import importlib
import itertools
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

SURFACES = ("brick", "grass", "gravel")
PATCH_SIDE = 8
# Corners are further apart than a patch is wide, so that no two patches share a pixel.
CORNERS = range(0, 500, 25)


def textures() -> Iterator[Sequence[object]]:
    """Yields a header, and then a row of grey values for each patch of each photograph."""
    photographs = importlib.import_module("skimage.data")
    pixels = itertools.product(range(PATCH_SIDE), repeat=2)
    yield ["patch", "surface", *(f"y{y}_x{x}" for y, x in pixels)]
    for surface in SURFACES:
        photograph = getattr(photographs, surface)()
        for number, (top, left) in enumerate(itertools.product(CORNERS, repeat=2), start=1):
            patch = photograph[top:top + PATCH_SIDE, left:left + PATCH_SIDE]
            yield [f"{surface}-{number}", surface, *patch.ravel().tolist()]


def biopsies() -> Iterator[Sequence[object]]:
    """Yields a header, and then the measures of each biopsy."""
    data = importlib.import_module("sklearn.datasets").load_breast_cancer()
    yield ["biopsy", "diagnosis", *(name.replace(" ", "_") for name in data.feature_names)]
    for number, (measures, label) in enumerate(zip(data.data, data.target), start=1):
        yield [f"b{number}", data.target_names[label], *measures.tolist()]


def write(name: str, rows: Iterable[Sequence[object]]) -> None:
    with Path(__file__).with_name(name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    write("textures.csv", textures())
    write("biopsies.csv", biopsies())
