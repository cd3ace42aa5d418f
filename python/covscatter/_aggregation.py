"""Aggregations that are written in Python."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._plugin import Binding, Plugin, checked, overridden, real


class Aggregation(Plugin):
    """Turns each node of the tree into its features. Subclass it to add an aggregation.

    A node is a signal with a value for each column. This is a complete aggregation::

        class Spread(Aggregation):
            name = "spread"

            def apply(self, signals):
                return np.c_[np.ptp(signals, axis=1), np.abs(signals).mean(1)]

    Its parameters are the arguments of ``__init__``, as for a ``WaveletFamily``. The members other
    than ``apply`` are optional, and ``verify`` tests what they declare.
    """

    symmetry: Literal["invariant", "equivariant", "none"] = "none"
    """Declares that permuting the columns leaves the outputs alone, or permutes them alike."""

    @abstractmethod
    def apply(self, signals: NDArray[np.float64]) -> ArrayLike:
        """Returns a row of outputs for each row of ``signals``, or one output for each.

        The rows are nodes of many samples, in any order, so a row's outputs may depend only on
        that row. The array is used again after the call, so don't keep it.
        """

    def outputs(self, columns: Sequence[str]) -> Sequence[str] | None:
        """Names the outputs, given the columns' names. By default they are numbered."""
        return None

    def lipschitz(self, columns: int) -> float | None:
        """Declares the most that the outputs move when a signal moves by 1, in Euclidean norm.

        Without it, a transform has no stability bounds.
        """
        return None

    def gradient(self, signals: NDArray[np.float64], weights: NDArray[np.float64]) -> ArrayLike:
        """Returns, for each row, the gradient of ``weights · apply(signals)`` by the signal.

        Without it, a transform has no gradients.
        """
        raise NotImplementedError

    def _binding(self) -> Binding:
        return _AggregationBinding(self)


class _AggregationBinding(Binding):
    kind = "aggregation"

    def _compute(self, plugin: Any, question: str, memory: Any, *sizes: int) -> None:
        nodes, columns, outputs = sizes
        signals, rest = memory[:nodes * columns].reshape(nodes, columns), memory[nodes * columns:]
        if question == "apply":
            values = checked(_apply(plugin, signals), (nodes, outputs), "apply", "(nodes, outputs)")
        else:
            weights, rest = rest[:nodes * outputs].reshape(nodes, outputs), rest[nodes * outputs:]
            gradient = plugin.gradient(signals, weights)
            values = checked(gradient, signals.shape, "gradient", "of the signals")
        rest[:values.size] = values.ravel()

    def _answer(self, plugin: Any, question: str, arguments: Any) -> dict[str, object]:
        if question == "lipschitz":
            constant = plugin.lipschitz(arguments["columns"])
            return {"lipschitz": None if constant is None else real(constant)}
        columns = arguments["columns"]
        names = plugin.outputs(list(columns))
        if names is None and plugin.symmetry == "equivariant":
            names = columns
        elif names is None:
            signals = np.random.default_rng(0).normal(size=(2, len(columns)))
            count = _apply(plugin, signals).shape[-1]
            names = [plugin.name] if count == 1 else [f"{plugin.name}{i}" for i in range(count)]
        return {"outputs": [str(name) for name in names]}

    def _declarations(self, plugin: Any) -> dict[str, object]:
        if plugin.symmetry not in ("invariant", "equivariant", "none"):
            raise ValueError(
                f"symmetry must be 'invariant', 'equivariant' or 'none': {plugin.symmetry!r}"
            )
        methods = overridden(plugin, Aggregation, "lipschitz", "gradient")
        return {"methods": methods, "symmetry": plugin.symmetry}


def _apply(aggregation: Aggregation, signals: NDArray[np.float64]) -> NDArray[Any]:
    values = np.asarray(aggregation.apply(signals))
    return values.reshape(-1, 1) if values.ndim < 2 else values
