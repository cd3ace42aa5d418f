"""Estimators of the covariance that are written in Python."""

from abc import abstractmethod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._plugin import Binding, Plugin, checked


class Estimator(Plugin):
    """Replaces the sample covariance by a better estimate. Subclass it to add an estimator.

    This is a complete one::

        class Squared(Estimator):
            name = "squared"

            def estimate(self, covariance, count):
                return covariance**2

    Its parameters are the arguments of ``__init__``, as for a ``WaveletFamily``.
    """

    depends_on_column_order: bool = False
    """Declares that the columns' order matters by design, as it does for a taper."""

    @abstractmethod
    def estimate(self, covariance: NDArray[np.float64], count: int) -> ArrayLike:
        """Returns a symmetric matrix, given the covariance of ``count`` standardised rows.

        Its negative eigenvalues will count as 0.
        """

    def _binding(self) -> Binding:
        return _EstimatorBinding(self)


class _EstimatorBinding(Binding):
    kind = "estimator"

    def _compute(self, plugin: Any, question: str, memory: Any, *sizes: int) -> None:
        shape, cells = (sizes[0], sizes[0]), sizes[0] ** 2
        estimate = plugin.estimate(memory[1:1 + cells].reshape(shape).copy(), int(memory[0]))
        memory[1 + cells:][:cells] = checked(estimate, shape, "estimate", "(N, N)").ravel()

    def _declarations(self, plugin: Any) -> dict[str, object]:
        return {"methods": [], "dependsOnColumnOrder": bool(plugin.depends_on_column_order)}
