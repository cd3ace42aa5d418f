"""The scikit-learn classifier and regressor, which train as ``cst train`` does."""

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, ClassifierMixin, RegressorMixin
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_is_fitted, validate_data

from ._aggregation import Aggregation
from ._arrays import Doubles
from ._calls import call, warning_texts
from ._estimator import Estimator
from ._family import WaveletFamily
from ._jvm import plugin_paths
from ._messages import warn_of
from ._model import Model, restore_plugins
from ._plugin import Bindings, Plugin
from ._progress import Progress
from ._studies import new_study, setting_lists
from ._tables import (
    column_names, flattened, label_text, require_series_shape, series_shape, unmasked
)
from ._trained import TrainedModel

Self = TypeVar("Self", bound="_CstPredictor")

_FEWEST_ROWS = 3


class _CstPredictor(BaseEstimator):  # type: ignore[misc]
    def __init__(
        self,
        method: str | WaveletFamily = "local",
        *,
        wavelets: str | WaveletFamily | None = None,
        aggregation: str | Aggregation | None = None,
        estimator: str | Estimator | None = None,
        plugins: Iterable[Plugin] = (),
        standardize: bool = True,
        seed: int = 0,
        threads: int | None = None,
        verbose: bool = False,
    ) -> None:
        self.method = method
        self.wavelets = wavelets
        self.aggregation = aggregation
        self.estimator = estimator
        self.plugins = plugins
        self.standardize = standardize
        self.seed = seed
        self.threads = threads
        self.verbose = verbose

    def fit(
        self: Self,
        X: ArrayLike,
        y: ArrayLike,
        groups: ArrayLike | None = None,
        order: ArrayLike | None = None,
    ) -> Self:
        """Chooses the method's settings by leaving out rows, and then fits them to all rows.

        The rows of each of ``groups`` are left out together. If ``order`` gives each row's time,
        the settings are chosen by predicting the later rows from the earlier ones.
        """
        self.__dict__.pop("model_", None)  # A failed fit must not leave the old model.
        if not isinstance(self.method, (str, WaveletFamily)):
            raise ValueError(f"method must be a spec or a WaveletFamily, but is {self.method!r}")
        has_classes = isinstance(self, ClassifierMixin)
        rows, targets = validate_data(
            self,
            flattened(X),
            unmasked(y),
            dtype=np.float64,
            ensure_min_samples=_FEWEST_ROWS,
            y_numeric=not has_classes,
        )
        self._series_shape = series_shape(X)
        self._check_targets(targets)
        bindings = Bindings(self.plugins)
        method = bindings.spec(self.method)
        parts = {name: getattr(self, name) for name in ("wavelets", "aggregation", "estimator")}
        grid = setting_lists(parts, bindings)
        progress = Progress("fit", bool(self.verbose))
        name = getattr(y, "name", None)

        def work() -> tuple[Any, Any, list[str]]:
            table = X if column_names(X) else rows
            study = new_study(
                table, targets, has_classes, groups, order, grid, self.seed, self.threads
            )
            study.methods(method).standardize(bool(self.standardize)).onProgress(progress.listener)
            predictor, training = self._train(study, name if isinstance(name, str) else "target")
            notes = warning_texts(training.detailedNotes())
            return predictor, json.loads(str(training.toJson())), notes

        predictor, result, notes = call(work, bindings.offered, progress)
        self.error_: float = result["error"]
        self.chosen_: dict[str, Any] = result["chosen"]
        sources = [binding.source for binding in bindings.offered]
        self.model_ = TrainedModel(Model(".Predictor", predictor, sources))
        warn_of(notes)
        return self

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a ``.cst`` file, which the command and Java open too."""
        check_is_fitted(self)
        self.model_.save(path)

    def __sklearn_is_fitted__(self) -> bool:
        return "model_" in vars(self)

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_plugins": plugin_paths()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        restore_plugins(state.pop("_plugins", []))
        super().__setstate__(state)

    def _check_targets(self, targets: NDArray[Any]) -> None:
        """Refuses targets that don't suit, and records what predicting needs of them."""

    def _train(self, study: Any, target: str) -> tuple[Any, Any]:
        training = study.build().train(target)
        return training.predictor(), training

    def _scores(self, X: ArrayLike) -> Doubles:
        check_is_fitted(self)
        require_series_shape(X, self._series_shape)
        return self.model_.scores(validate_data(self, flattened(X), dtype=np.float64, reset=False))


class CstRegressor(RegressorMixin, _CstPredictor):  # type: ignore[misc]
    """Predicts a number, by any method that ``cst train`` takes.

    It has the parameters and attributes of ``CstClassifier``, apart from those on classes.
    """

    def predict(self, X: ArrayLike) -> Doubles:
        """Returns each row's number."""
        return self._scores(X)[:, 0]


class CstClassifier(ClassifierMixin, _CstPredictor):  # type: ignore[misc]
    """Predicts a class, by any method that ``cst train`` takes.

    ``X`` is a table, or an array of samples × channels × time.

    Parameters
    ----------
    method : str or WaveletFamily
        A method's spec with any settings, such as ``"local:estimator=chain"``, or a family.
    wavelets, aggregation, estimator : str or plugin, optional
        Each replaces that part of the method.
    plugins : sequence of plugins
        Python plugins that the spec names.
    class_weight : "balanced" or dict, optional
        With ``"balanced"``, each class counts alike in fitting and in choosing settings. A
        dictionary gives the cost of missing each class, by which its score is multiplied.
    standardize : bool
        Whether columns are centred and scaled, where the method does that.
    seed : int
        Fixes how rows are dealt and sampled.
    threads : int, optional
        The most cores that a fit uses. The default is all.
    verbose : bool
        Whether a long fit shows its progress.

    Attributes
    ----------
    classes_ : array
        The labels, sorted, in the type that they were given in.
    chosen_ : dict
        The settings that were chosen.
    error_ : float
        Their held-out error, which is optimistic since it chose them.
    model_ : TrainedModel
        The model, with its gradients, radii and inspection.
    """

    def __init__(
        self,
        method: str | WaveletFamily = "local",
        *,
        wavelets: str | WaveletFamily | None = None,
        aggregation: str | Aggregation | None = None,
        estimator: str | Estimator | None = None,
        plugins: Iterable[Plugin] = (),
        class_weight: str | Mapping[Any, float] | None = None,
        standardize: bool = True,
        seed: int = 0,
        threads: int | None = None,
        verbose: bool = False,
    ) -> None:
        super().__init__(
            method,
            wavelets=wavelets,
            aggregation=aggregation,
            estimator=estimator,
            plugins=plugins,
            standardize=standardize,
            seed=seed,
            threads=threads,
            verbose=verbose,
        )
        self.class_weight = class_weight

    def predict(self, X: ArrayLike) -> NDArray[Any]:
        """Returns each row's class."""
        best = self._scores(X).argmax(axis=1)
        labels: NDArray[Any] = self.classes_[np.argsort(self._columns())][best]
        return labels

    def decision_function(self, X: ArrayLike) -> Doubles:
        """Returns a score for each of ``classes_``, or for two the second's lead over the first.

        Scores are not probabilities.
        """
        scores = self._scores(X)[:, self._columns()]
        return scores[:, 1] - scores[:, 0] if len(self.classes_) == 2 else scores

    def _columns(self) -> list[int]:
        """Returns the model's output for each of ``classes_``."""
        return [self.model_.classes.index(label_text(label)) for label in self.classes_.tolist()]

    def _check_targets(self, targets: NDArray[Any]) -> None:
        check_classification_targets(targets)
        self.classes_: NDArray[Any] = np.unique(targets)
        if len(self.classes_) == 1:
            raise ValueError("a classifier needs two or more classes, but y has only one class")
        if "" in map(label_text, self.classes_.tolist()):
            raise ValueError("a class can't be empty or missing")
        if isinstance(self.class_weight, Mapping):
            if unknown := [label for label in self.class_weight if label not in self.classes_]:
                raise ValueError(f"class_weight has the classes {unknown}, which y lacks")
        elif self.class_weight not in (None, "balanced"):
            raise ValueError(
                f"class_weight must be 'balanced' or a dictionary, but is {self.class_weight!r}"
            )

    def _train(self, study: Any, target: str) -> tuple[Any, Any]:
        study.classWeight("balanced" if self.class_weight == "balanced" else "none")
        predictor, training = super()._train(study, target)
        if isinstance(self.class_weight, Mapping):
            costs = {label_text(label): float(cost) for label, cost in self.class_weight.items()}
            factors = np.array([costs.get(str(name), 1.0) for name in predictor.classes()])
            predictor = predictor.withClassFactors(factors)
        return predictor, training
