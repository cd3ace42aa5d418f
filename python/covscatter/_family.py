"""Wavelet families that are written in Python."""

import copy
import hashlib
import itertools
import json
import pickle
import threading
import traceback
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from numbers import Integral, Real
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator

from . import _jvm
from ._shared_state import SharedState, remember

_DECLARATIONS = ("lipschitz", "frame_bounds", "polynomials", "zero_orders")

# How many fresh instances are kept. The verifier compares two at a time, and then drops them.
_MOST_FRESH = 8


class WaveletFamily(BaseEstimator, ABC):  # type: ignore[misc]
    """Designs the kernels of a transform's filters. Subclass it to add a family.

    The filters are functions of the operator, a matrix with the covariance's eigenvectors. A kernel
    gives one filter's response to each eigenvalue of the operator. This is a complete family::

        class Heat(WaveletFamily):
            name = "heat"

            def responses(self, scales, lam, eigenvalues):
                return np.exp(-np.outer(np.arange(scales), lam))

    Its parameters are the arguments of ``__init__``, each kept under its own name, as in
    scikit-learn. Raise ``ValueError`` to refuse a parameter or a number of scales. The methods
    other than ``responses`` are optional, and ``verify`` tests what they declare.
    """

    name: str
    """Selects the family in specs and saved models: letters, digits, '-', '_' and '.'."""

    ignores_spectrum: bool = False
    """Declares that ``responses`` doesn't read the eigenvalues."""

    @abstractmethod
    def responses(
        self, scales: int, lam: NDArray[np.float64], eigenvalues: NDArray[np.float64]
    ) -> ArrayLike:
        """Returns each kernel at each ``lam``, as an array of ``scales`` × ``len(lam)``.

        ``lam`` holds any values from 0 to ``gamma(scales)``, in any order, so the response at one
        value may not depend on the others. ``eigenvalues`` are the operator's eigenvalues, in
        order of falling variance.
        """

    def gamma(self, scales: int) -> float:
        """Returns γ, the top of the range in which the eigenvalues are placed."""
        return 1.0

    def admits(self, scales: int, path: tuple[int, ...]) -> bool:
        """Tells whether the tree has this node, given that it has the node's parent.

        ``path`` lists the scales of the filters that lead to the node, in the order applied.
        """
        return True

    def lipschitz(
        self, scales: int, eigenvalues: NDArray[np.float64]
    ) -> Sequence[float | None] | NDArray[np.float64] | None:
        """Declares each kernel's Lipschitz constant. A constant given as None is estimated."""
        return None

    def frame_bounds(
        self, scales: int, eigenvalues: NDArray[np.float64]
    ) -> tuple[float, float] | None:
        """Declares the lower and upper frame bounds, A and B.

        The sum of the squared kernels must lie between A² and B² everywhere from 0 to γ.
        """
        return None

    def polynomials(
        self, scales: int, eigenvalues: NDArray[np.float64]
    ) -> Sequence[Mapping[int, float] | None] | None:
        """Declares each kernel's polynomial, as a map from power to coefficient, or else None."""
        return None

    def zero_orders(
        self, scales: int, eigenvalues: NDArray[np.float64]
    ) -> Sequence[int | None] | None:
        """Declares the order of each kernel's zero at 0, or None for a kernel with no such zero."""
        return None


class Binding:
    """Answers Java's calls to a family.

    It holds a copy of the family, and each variant with other parameters that Java has asked for.
    Java names each instance by a number.
    """

    def __init__(self, family: WaveletFamily) -> None:
        if not isinstance(getattr(family, "name", None), str):
            raise ValueError(f'{type(family).__name__} needs a name, such as name = "heat"')
        self.family = copy.deepcopy(family)
        self.spec = _spec(self.family)
        self.last_error: Exception | None = None
        self._variants = [self.family]
        self._numbers = {self.spec: 0}
        self._fresh: dict[int, tuple[WaveletFamily, SharedState]] = {}
        self._fresh_numbers = itertools.count(-1, -1)
        self._lock = threading.Lock()
        with suppress(Exception):  # Only verify needs this, so it must never stop a fit.
            remember(type(family))

    @property
    def plugin(self) -> Any:
        """Returns a new Java plugin. Keeping one would make a cycle that no collector can see."""
        calls = jpype.JProxy(_jvm.java(".python.internal.FamilyCalls"), inst=self)
        description = json.dumps(_describe(self.family, 0))
        return _jvm.java(".python.internal.PythonFamily")(calls, description)

    def responses(self, number: int, buffer: Any, scales: int, n_eigen: int, n_lam: int) -> str:
        """Implements ``FamilyCalls.responses``, which describes the buffer."""
        scales, n_eigen, n_lam = int(scales), int(n_eigen), int(n_lam)
        try:
            memory = np.frombuffer(buffer, np.float64, n_eigen + (1 + scales) * n_lam)
            lam, eigenvalues = memory[n_eigen:n_eigen + n_lam].copy(), memory[:n_eigen].copy()
            with self._using(number) as family:
                values = np.asarray(family.responses(scales, lam, eigenvalues))
            if values.shape != (scales, n_lam) or values.dtype.kind not in "fiub":
                raise TypeError(
                    f"responses must give real numbers in the shape (scales, len(lam)), which is "
                    f"{(scales, n_lam)}, but gave {values.dtype} in the shape {values.shape}"
                )
            memory[n_eigen + n_lam:].reshape(scales, n_lam)[:] = values
            return ""
        except Exception as error:
            return self._problem(error)

    def ask(self, number: int, question: Any, text: Any) -> str:
        """Implements ``FamilyCalls.ask``."""
        try:
            with self._using(number) as family:
                return json.dumps(self._answer(family, str(question), json.loads(str(text))))
        except Exception as error:
            return json.dumps({"problem": self._problem(error)})

    @contextmanager
    def _using(self, number: int) -> Iterator[WaveletFamily]:
        """Gives the family of this number. A negative number stands for a fresh instance."""
        if number >= 0:
            yield self._variants[number]
        else:
            family, state = self._fresh[number]
            with state.swapped_in():
                yield family

    def _answer(self, family: WaveletFamily, question: str, arguments: Any) -> dict[str, object]:
        match question:
            case "gamma":
                gamma = float(family.gamma(arguments["scales"]))
                if not 0 < gamma < np.inf:
                    raise ValueError(f"gamma must be above 0 and finite, but is {gamma}")
                return {"gamma": gamma}
            case "admits":
                path = tuple(arguments["path"])
                return {"admits": bool(family.admits(arguments["scales"], path))}
            case "declarations":
                eigenvalues = np.array(arguments["eigenvalues"], dtype=np.float64)
                return _declarations(family, arguments["scales"], eigenvalues)
            case "fresh":
                return self._describe_fresh(family)
            case _:
                number = self._configure(family, arguments)
                return _describe(self._variants[number], number)

    def _describe_fresh(self, family: WaveletFamily) -> dict[str, object]:
        """Makes a new instance, whose class and module variables are as before any call."""
        try:
            state = SharedState(type(family))
            with state.swapped_in():
                fresh = type(family)(**copy.deepcopy(family.get_params(deep=False)))
        except Exception as error:
            return {"problem": f"refused: {error}"}
        with self._lock:
            number = next(self._fresh_numbers)
            self._fresh[number] = fresh, state
            self._fresh.pop(number + _MOST_FRESH, None)
        return _describe(fresh, number)

    def _configure(self, family: WaveletFamily, texts: Mapping[str, str]) -> int:
        values = family.get_params(deep=False)
        changed = {key: _parse(key, text, values[key]) for key, text in texts.items()}
        other = type(family)(**{**values, **changed})
        with self._lock:
            number = self._numbers.setdefault(_spec(other), len(self._variants))
            if number == len(self._variants):
                self._variants.append(other)
        return number

    def _problem(self, error: Exception) -> str:
        self.last_error = error
        if isinstance(error, ValueError):
            return f"refused: {self.family.name}: {error}"
        frames = traceback.extract_tb(error.__traceback__)
        in_family = [frame for frame in frames if frame.filename != __file__][:1]
        where = "".join(f" (line {frame.lineno}, in {frame.name})" for frame in in_family)
        return f"{self.family.name} raised {type(error).__name__}: {error}{where}"


def _describe(family: WaveletFamily, number: int) -> dict[str, object]:
    methods = [name for name in ("gamma", "admits") if _overrides(family, name)]
    if any(_overrides(family, name) for name in _DECLARATIONS):
        methods.append("declarations")
    return {
        "number": number,
        "spec": _spec(family),
        "methods": methods,
        "ignoresSpectrum": bool(family.ignores_spectrum),
    }


def _overrides(family: WaveletFamily, method: str) -> bool:
    return getattr(type(family), method) is not getattr(WaveletFamily, method)


def _declarations(
    family: WaveletFamily, scales: int, eigenvalues: NDArray[np.float64]
) -> dict[str, object]:
    def each(name: str, count: int, write: Any) -> list[object] | None:
        values = getattr(family, name)(scales, eigenvalues.copy())
        if values is not None and len(values) != count:
            raise TypeError(f"{name} must give {count} values, but gave {len(values)}")
        return None if values is None else [None if v is None else write(v) for v in values]

    def real(value: float) -> str:
        return json.dumps(float(value))

    def terms(polynomial: Mapping[int, float]) -> dict[int, str]:
        return {int(power): real(factor) for power, factor in polynomial.items()}

    return {
        "lipschitz": each("lipschitz", scales, real),
        "frameBounds": each("frame_bounds", 2, real),
        "polynomials": each("polynomials", scales, terms),
        "zeroOrders": each("zero_orders", scales, int),
    }


def _spec(family: WaveletFamily) -> str:
    pairs = [f"{key}={_write(value)}" for key, value in family.get_params(deep=False).items()]
    return ":".join([family.name, ",".join(pairs)]) if pairs else family.name


def _write(value: object) -> str:
    """Writes a parameter as a spec does, or else a checksum that tells its values apart."""
    if isinstance(value, (bool, np.bool_)) or value is None:
        return str(value).lower()
    if isinstance(value, Real):
        return str(value) if isinstance(value, Integral) else repr(float(value))
    if isinstance(value, str) and value.strip() == value != "" and not set(value) & set(",|"):
        return value
    if isinstance(value, (tuple, list)) and value and all(isinstance(v, Real) for v in value):
        return "/".join(map(_write, value))
    try:
        content = pickle.dumps(value)
    except Exception:
        content = repr(value).encode()
    return "sha256-" + hashlib.sha256(content).hexdigest()[:16]


def _parse(key: str, text: str, current: object) -> object:
    """Reads a parameter as a value of the type that it has now."""
    if text == _write(current):
        return current
    if isinstance(current, (bool, np.bool_)) and text.lower() in ("true", "false"):
        return text.lower() == "true"
    if isinstance(current, Integral) and float(text).is_integer():
        return int(float(text))
    if isinstance(current, Real) and not isinstance(current, Integral):
        return float(text)
    if isinstance(current, str):
        return text
    if isinstance(current, (tuple, list)) and not _write(current).startswith("sha256-"):
        return type(current)(_parse(key, part, current[0]) for part in text.split("/"))
    raise ValueError(f"{key} can't be set to '{text}' in a spec")
