"""Scikit-learn's estimators as methods of a study."""

from collections.abc import Sequence
from typing import Any

import jpype
import numpy as np
import pandas as pd
from sklearn.base import clone, is_classifier
from sklearn.utils.validation import has_fit_parameter

from ._arrays import Doubles, from_matrix, from_vector, to_matrix
from ._jvm import java
from ._plugin import Offered


class Rival(Offered):
    """Fits a clone of an estimator to each split's train rows, in the table's own units.

    ``classes`` has the user's labels in Java's order, where those are known. ``as_frame`` says
    that the user's table is a data frame, so that a pipeline can choose columns by name.
    """

    def __init__(self, name: str, estimator: Any) -> None:
        self.name = name
        self.estimator = clone(estimator)
        self.classes: Sequence[object] = ()
        self.as_frame = False

    @property
    def plugin(self) -> Any:
        learner = jpype.JProxy(java(".python.internal.SklearnMethod$Learner"), inst=self)
        weighs = has_fit_parameter(self.estimator, "sample_weight")
        return java(".python.internal.SklearnMethod")(self.name, weighs, learner)

    def fit(self, train: Any) -> Any:
        """Implements ``SklearnMethod.Learner``."""
        try:
            model, targets = clone(self.estimator), from_matrix(train.targets())
            count = targets.shape[1]
            if is_classifier(model) != (count > 1):
                raise ValueError(f"the target is {'a number' if count == 1 else 'a class'}, "
                                 f"which a {type(model).__name__} can't predict")
            labels = np.asarray(self.classes if len(self.classes) == count else range(count))
            weighs = train.balanced() and has_fit_parameter(model, "sample_weight")
            weights = {"sample_weight": from_vector(train.weights())} if weighs else {}
            y = targets[:, 0] if count == 1 else labels[targets.argmax(axis=1)]
            model.fit(self._table(train.rows()), y, **weights)
        except Exception as error:
            raise self._failure(error) from None

        def predict(rows: Any) -> Any:
            try:
                X = self._table(rows)
                if count == 1:
                    return to_matrix(np.reshape(model.predict(X), (-1, 1)))
                return to_matrix(_class_scores(model, X, labels))
            except Exception as error:
                raise self._failure(error) from None

        return jpype.JProxy(java(".python.internal.SklearnMethod$Model"), dict={"predict": predict})

    def _table(self, rows: Any) -> Any:
        values = from_matrix(rows)
        if not self.as_frame:
            return values
        return pd.DataFrame(values, columns=list(map(str, rows.columnNames())))

    def _failure(self, error: Exception) -> Exception:
        problem = self._problem(self.name, error)
        failure: Exception = java(".python.internal.SklearnMethod").failure(problem)
        return failure


def _class_scores(model: Any, X: Any, labels: Any) -> Doubles:
    """Returns a column for each label. The predicted one is the highest, and the AUC is fair."""
    column_of = {label: column for column, label in enumerate(labels.tolist())}
    scores = np.zeros((len(X), len(labels)))
    learnt = [column_of[label] for label in np.asarray(model.classes_).tolist()]
    if hasattr(model, "decision_function") and len(labels) == len(learnt) == 2:
        scores[:, learnt[1]] = np.ravel(model.decision_function(X))
    elif hasattr(model, "predict_proba"):
        scores[:, learnt] = model.predict_proba(X)
    predicted = np.array([column_of[label] for label in np.ravel(model.predict(X)).tolist()])
    # A tie, or a separate calibration, can leave another class ahead of the predicted one.
    behind = np.flatnonzero(scores.argmax(axis=1) != predicted)
    scores[behind, predicted[behind]] = np.nextafter(scores[behind].max(axis=1), np.inf)
    return scores
