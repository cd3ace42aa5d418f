"""A model that the command or Java has trained."""

import os
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.utils.validation import check_array

from ._arrays import Doubles, blocks, from_matrix, from_vector, to_matrix
from ._messages import warn_of
from ._model import Model
from ._reports import Inspection
from ._tables import flattened, select_columns


class TrainedModel:
    """Predicts a number or a class. ``load`` gives one for a file from ``cst train``.

    A data frame's columns are found by name, and other columns are ignored. An array's are taken
    in the order of ``columns``.
    """

    def __init__(self, model: Model) -> None:
        def describe(fitted: Any) -> tuple[str, list[str], list[str], bool]:
            first = fitted.members().get(0).transform()
            classes, columns = map(str, fitted.classes()), map(str, first.columnNames())
            return str(fitted.target()), list(classes), list(columns), bool(first.hasColumnNames())

        self._model = model
        self.target, self.classes, self.columns, self._named = model.use(describe)

    def predict(self, X: ArrayLike) -> NDArray[Any]:
        """Returns each row's number, or its class as a text, even if that looks like a number."""
        scores = self._apply(X, lambda fitted, rows: from_matrix(fitted.scores(rows)))
        return np.array(self.classes)[scores.argmax(axis=1)] if self.classes else scores[:, 0]

    def scores(self, X: ArrayLike) -> Doubles:
        """Returns a column of scores for each of ``classes``. Scores are not probabilities."""
        return self._apply(X, lambda fitted, rows: from_matrix(fitted.scores(rows)))

    def gradient(self, X: ArrayLike) -> Doubles:
        """Returns the derivative of each row's prediction with respect to each column.

        For a classifier it is the derivative of the predicted class's score.
        """
        return self._apply(X, lambda fitted, rows: from_matrix(fitted.gradient(rows)))

    def radii(self, X: ArrayLike) -> Doubles:
        """Returns how far each row can move, in standard deviations, with no change of class."""
        bound = self._model.use(lambda fitted: fitted.bound())
        return self._apply(X, lambda fitted, rows: from_vector(bound.radii(fitted.scores(rows))))

    def inspect(self) -> Inspection:
        """Describes the first transform, and the bound on the predictions."""
        return self._model.use(Inspection.of)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a ``.cst`` file."""
        self._model.save(path)

    def __repr__(self) -> str:
        return f"TrainedModel({self.target!r} from {len(self.columns)} columns)"

    def _apply(self, X: ArrayLike, function: Callable[[Any, Any], Doubles]) -> Doubles:
        rows = check_array(self._select(X), dtype=np.float64, input_name="X")

        def work(fitted: Any) -> tuple[Doubles, int]:
            results, outside = [], 0
            for part in blocks(*rows.shape):
                matrix = to_matrix(rows[part])
                results.append(function(fitted, matrix))
                outside += len(fitted.members().get(0).transform().rowsOutside(matrix))
            return np.concatenate(results), outside

        results, outside = self._model.use(work)
        if not np.isfinite(results).all():
            raise ValueError("a prediction overflows; check that the units are those of training")
        if outside:
            note = f"{outside} of {len(rows)} rows lie far outside the data that the model was "
            warn_of([note + "fitted on; check units and missing-value codes"], stacklevel=4)
        return results

    def _select(self, X: ArrayLike) -> Any:
        is_frame = hasattr(X, "columns")
        return select_columns(X, self.columns) if is_frame and self._named else flattened(X)
