"""Wavelet families that are written in Python."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._plugin import Binding, Plugin, checked, overridden, real

_DECLARATIONS = ("lipschitz", "frame_bounds", "polynomials", "zero_orders")


class WaveletFamily(Plugin):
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

    def _binding(self) -> Binding:
        return _FamilyBinding(self)


class _FamilyBinding(Binding):
    kind = "family"

    def _compute(self, plugin: Any, question: str, memory: Any, *sizes: int) -> None:
        scales, n_eigen, n_lam = sizes
        eigenvalues, lam = memory[:n_eigen].copy(), memory[n_eigen:n_eigen + n_lam].copy()
        values = plugin.responses(scales, lam, eigenvalues)
        responses = checked(values, (scales, n_lam), "responses", "(scales, len(lam))")
        memory[n_eigen + n_lam:][:responses.size] = responses.ravel()

    def _answer(self, plugin: Any, question: str, arguments: Any) -> dict[str, object]:
        if question == "gamma":
            gamma = float(plugin.gamma(arguments["scales"]))
            if not 0 < gamma < np.inf:
                raise ValueError(f"gamma must be above 0 and finite, but is {gamma}")
            return {"gamma": gamma}
        if question == "admits":
            return {"admits": bool(plugin.admits(arguments["scales"], tuple(arguments["path"])))}
        eigenvalues = np.array(arguments["eigenvalues"], dtype=np.float64)
        return _bank_declarations(plugin, arguments["scales"], eigenvalues)

    def _declarations(self, plugin: Any) -> dict[str, object]:
        methods = overridden(plugin, WaveletFamily, "gamma", "admits")
        if overridden(plugin, WaveletFamily, *_DECLARATIONS):
            methods.append("declarations")
        return {"methods": methods, "ignoresSpectrum": bool(plugin.ignores_spectrum)}


def _bank_declarations(
    family: WaveletFamily, scales: int, eigenvalues: NDArray[np.float64]
) -> dict[str, object]:
    def each(name: str, count: int, write: Any) -> list[object] | None:
        values = getattr(family, name)(scales, eigenvalues.copy())
        if values is not None and len(values) != count:
            raise TypeError(f"{name} must give {count} values, but gave {len(values)}")
        return None if values is None else [None if v is None else write(v) for v in values]

    def terms(polynomial: Mapping[int, float]) -> dict[int, str]:
        return {int(power): real(factor) for power, factor in polynomial.items()}

    return {
        "lipschitz": each("lipschitz", scales, real),
        "frameBounds": each("frame_bounds", 2, real),
        "polynomials": each("polynomials", scales, terms),
        "zeroOrders": each("zero_orders", scales, int),
    }
