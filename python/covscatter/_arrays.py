"""Moves arrays between NumPy and Java through shared memory."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import SimpleNamespace
from typing import Any

import jpype
import jpype.nio
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._calls import bridge, java_list
from ._jvm import java

Doubles = NDArray[np.float64]

# One Java buffer holds less than 2 GiB, and a larger one would wrap round without an error.
_MOST_SHARED_BYTES = 1 << 30
# Input may have to be copied first, so its blocks are smaller.
_MOST_COPIED_BYTES = 1 << 26
_LARGEST_VALUE = 1e140


def blocks(rows: int, copied_width: int, shared_width: int = 1) -> Iterator[slice]:
    """Cuts the rows so that Java can copy each block of the input, and share each of the output."""
    most = min(_MOST_COPIED_BYTES // copied_width, _MOST_SHARED_BYTES // shared_width)
    height = max(1, most // 8)
    return (slice(first, first + height) for first in range(0, rows, height))


@contextmanager
def shared(values: Doubles) -> Iterator[Any]:
    """Lends Java the memory of a C-ordered array.

    The buffer doesn't own it, since Java would then keep it until its next garbage collection.
    """
    address = values.__array_interface__["data"][0]
    layout = {"data": (address, False), "shape": (values.size,), "typestr": "=f8", "version": 3}
    yield _buffer(np.asarray(SimpleNamespace(__array_interface__=layout)))


def c_contiguous(values: Doubles) -> Doubles:
    """Returns the array, or a copy if it is not aligned and in C order."""
    return np.require(values, requirements=["C", "A"])


def _buffer(values: Doubles) -> Any:
    if values.nbytes >= 1 << 31:
        raise ValueError("a row of over 268 million values is too long for Java")
    return bridge().doubles(jpype.nio.convertToDirectBuffer(values.reshape(-1).view(np.uint8).data))


def require_usable(rows: Doubles) -> None:
    """Names the first value that Java would refuse, by its index."""
    if not -_LARGEST_VALUE <= rows.min() <= rows.max() <= _LARGEST_VALUE:
        row, column = np.argwhere(~(np.abs(rows) <= _LARGEST_VALUE))[0]
        value = "NaN" if np.isnan(rows[row, column]) else rows[row, column]
        raise ValueError(
            f"X[{row}, {column}] is {value}, but every value must be finite, and within ±1e140"
        ) from None


def to_chunks(values: ArrayLike, names: Sequence[str] = ()) -> Any:
    rows = np.asarray(values, dtype=np.float64)
    parts = [np.require(rows[part], requirements=["C", "A", "W"]) for part in blocks(*rows.shape)]
    buffers = [_buffer(part) for part in parts]
    return bridge().chunks(java_list(buffers), rows.shape[1], java_list(names))


def to_matrix(values: ArrayLike, names: Sequence[str] = ()) -> Any:
    return java(".Matrix").stack(java_list(list(to_chunks(values, names))))


def from_matrix(matrix: Any) -> Doubles:
    values = np.empty((matrix.rows(), matrix.columns()))
    for part in blocks(len(values), 1, values.shape[1]):
        indices = range(len(values))[part]
        with shared(values[part]) as buffer:
            (matrix if len(indices) == len(values) else matrix.selectRows(indices)).copyTo(buffer)
    return values


def from_vector(vector: Any) -> Doubles:
    return np.array(vector, dtype=np.float64)
