"""The scikit-learn transformer."""

import json
import os
from collections.abc import Callable
from numbers import Integral, Real
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_array, check_is_fitted, validate_data

from ._aggregation import Aggregation
from ._arrays import (
    Doubles,
    blocks,
    c_contiguous,
    from_matrix,
    from_vector,
    require_usable,
    shared,
    to_chunks,
    to_matrix,
)
from ._calls import bridge, call, collector_paused, java_list, warning_texts
from ._estimator import Estimator
from ._family import WaveletFamily
from ._jvm import java, plugin_paths
from ._messages import warn_of
from ._model import Model, restore_plugins
from ._plugin import Bindings
from ._reports import Inspection
from ._tables import flattened, graph_to_java, labels_to_java, require_series_shape, series_shape

T = TypeVar("T")
Self = TypeVar("Self", bound="CovarianceScattering")

_SPECS = ("wavelets", "operator", "nonlinearity", "aggregation", "pruning", "estimator", "backend")
_IN_PYTHON = {"wavelets": WaveletFamily, "aggregation": Aggregation, "estimator": Estimator}


class CovarianceScattering(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Runs each row through a tree of wavelet filters on the covariance of the columns.

    ``X`` may also be an array of samples × channels × time, whose channels are laid end to end.

    Parameters
    ----------
    wavelets : str or WaveletFamily
        The family, or its spec: a name with any parameters, such as ``"hann:overlap=4"``.
    scales : int
        The number of filters, from 2 to 32.
    layers : int
        The number of layers, the input included.
    operator, nonlinearity, aggregation, pruning, estimator : str
        The specs of the other steps, such as ``aggregation="mean"``. The aggregation may also be
        an ``Aggregation``, and the estimator an ``Estimator``.
    standardize : bool
        Whether each column is centred and divided by its standard deviation.
    graph : array or DataFrame, optional
        The edge weights of a graph whose nodes are the columns, used in place of their covariance.
    cross_fit : int
        If above 0, ``fit_transform`` deals the rows into so many parts, and gives each part the
        features that it would have as new rows. Use 10 if a model is to learn from pooled features
        of few rows. Nothing else changes, so the result differs from ``fit(X).transform(X)``.
    forgetting : float
        The factor, from 0 to 1, by which ``partial_fit`` multiplies each earlier row's weight.
    measure_energies : bool
        Whether a fit measures each node's mean squared norm, which costs about one transform.
    precision : str
        The arithmetic of the transform, ``"float64"`` or ``"float32"``.
    threads : int, optional
        The most cores to use. The default is all.
    backend : str
        The name of the plugin that does the linear algebra.
    """

    def __init__(
        self,
        wavelets: str | WaveletFamily = "hann",
        scales: int = 4,
        layers: int = 2,
        *,
        operator: str = "inverted",
        nonlinearity: str = "abs",
        aggregation: str | Aggregation = "identity",
        pruning: str = "none",
        estimator: str | Estimator = "sample",
        standardize: bool = True,
        graph: ArrayLike | None = None,
        cross_fit: int = 0,
        forgetting: float = 1.0,
        measure_energies: bool = True,
        precision: str = "float64",
        threads: int | None = None,
        backend: str = "nd4j",
    ) -> None:
        self.wavelets = wavelets
        self.scales = scales
        self.layers = layers
        self.operator = operator
        self.nonlinearity = nonlinearity
        self.aggregation = aggregation
        self.pruning = pruning
        self.estimator = estimator
        self.standardize = standardize
        self.graph = graph
        self.cross_fit = cross_fit
        self.forgetting = forgetting
        self.measure_energies = measure_energies
        self.precision = precision
        self.threads = threads
        self.backend = backend

    def fit(self: Self, X: ArrayLike, y: object = None) -> Self:
        """Fits the standardiser, the covariance, the filters and the tree. ``y`` is ignored."""
        self._fit(X, lambda cst, rows: (cst.fit(to_chunks(rows, self._names())), None))
        return self

    def fit_transform(
        self, X: ArrayLike, y: object = None, groups: ArrayLike | None = None
    ) -> Doubles:
        """Fits, and returns the rows' features. Cross-fitting keeps each of ``groups`` together."""
        self._check_parameters()
        if not self.cross_fit:
            return self.fit(X).transform(X)

        def cross_fit(cst: Any, rows: Doubles) -> tuple[Any, Doubles]:
            names = labels_to_java([""] * len(rows) if groups is None else groups)
            result = cst.crossFit(to_matrix(rows, self._names()), int(self.cross_fit), names)
            return result.transform(), from_matrix(result.features())

        return self._fit(X, cross_fit)

    def _fit(self, X: ArrayLike, fit: Callable[[Any, Doubles], tuple[Any, T]]) -> T:
        """Keeps the Java model that ``fit`` returns first, and returns what comes with it."""
        self._check_parameters()
        # The columns are recorded before Java runs, so a failed fit must not leave the old model.
        if self.__sklearn_is_fitted__():
            del self._model
        rows = validate_data(self, flattened(X), dtype=np.float64, ensure_min_samples=2)
        require_usable(rows)
        self._series_shape = series_shape(X)
        bindings = Bindings()
        specs = {name: bindings.spec(getattr(self, name)) for name in _SPECS}

        def work() -> tuple[Any, T, list[str]]:
            notes = java_list()
            cst = self._builder(specs, X).onEachNote(bridge().addingTo(notes)).build()
            return *fit(cst, rows), warning_texts(notes)

        fitted, result, notes = call(work, bindings.offered)
        self._set_model(Model(".FittedCst", fitted, [code.source for code in bindings.offered]))
        warn_of(notes, stacklevel=4)
        return result

    def partial_fit(self: Self, X: ArrayLike, y: object = None) -> Self:
        """Adds rows to those fitted so far, with the settings and the tree of the first fit."""
        if not self.__sklearn_is_fitted__():
            return self.fit(X)
        self._check_parameters()
        rows = self._rows(X)

        def work(fitted: Any) -> tuple[Any, Any]:
            notes = java_list()
            chunks = to_chunks(rows, self._names())
            updated = fitted.onWarning(bridge().addingTo(notes)).update(chunks, self.forgetting)
            return updated, notes

        updated, notes = self._use(work)
        self._set_model(Model(".FittedCst", updated, self._model.plugins))
        warn_of(notes)
        return self

    def transform(self, X: ArrayLike) -> Doubles:
        """Returns the features of each row."""
        check_is_fitted(self)
        rows = self._rows(X, finite=False)
        features = np.empty((len(rows), self.n_features_out_))

        def work(fitted: Any) -> None:
            for part in blocks(len(rows), rows.shape[1], self.n_features_out_):
                block = c_contiguous(rows[part])
                with shared(block) as source, shared(features[part]) as target:
                    fitted.transformInto(source, target)

        try:
            with collector_paused():
                self._use(work)
        except ValueError:
            # Java checks each value as it reads it, which saves a pass over the rows.
            require_usable(rows)
            raise
        return features

    def gradient(self, X: ArrayLike, weights: ArrayLike) -> Doubles:
        """Returns the gradient of ``weights · transform(X)`` with respect to each row of ``X``.

        ``weights`` has one value for each feature, or a row of such values for each row of ``X``.
        The result is in the units of ``X``.
        """
        check_is_fitted(self)
        rows = self._rows(X)
        given = check_array(weights, dtype=np.float64, ensure_2d=False, input_name="weights")
        shape = (len(rows), self.n_features_out_)
        if given.shape not in (shape, shape[1:]):
            raise ValueError(f"weights must have the shape {shape[1:]} or {shape}: {given.shape}")
        per_row = np.broadcast_to(given, shape)

        def work(fitted: Any) -> Doubles:
            return np.vstack([
                from_matrix(fitted.gradient(to_matrix(rows[part]), to_matrix(per_row[part])))
                for part in blocks(len(rows), rows.shape[1] + shape[1])
            ])

        return self._use(work)

    def get_feature_names_out(self, input_features: ArrayLike | None = None) -> NDArray[Any]:
        """Returns each feature's name: its path, a dot, and the input column or the aggregate."""
        check_is_fitted(self)
        outputs = self._description["outputs"]
        if input_features is not None:
            given = [str(name) for name in np.asarray(input_features, dtype=object)]
            if len(given) != self.n_features_in_:
                raise ValueError(
                    "input_features should have length equal to number of features "
                    f"({self.n_features_in_}), got {len(given)}"
                )
            if self._names() and given != self._names():
                raise ValueError("input_features is not equal to feature_names_in_")
            outputs = given if outputs == self._description["columns"] else outputs
        nodes = [_node_name(path) for path in self.paths_]
        return np.array([f"{node}.{output}" for node in nodes for output in outputs], dtype=object)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a ``.cst`` file, which the command, Java and Spark open too."""
        check_is_fitted(self)
        self._model.save(path)

    def inspect(self, X: ArrayLike | None = None) -> Inspection:
        """Describes the covariance, the filters, the tree and the guarantees.

        Given a table, the report also draws the way of its first row through the tree.
        """
        check_is_fitted(self)
        row = None if X is None else self._rows(X)[0].copy()
        return self._use(lambda fitted: Inspection.of(fitted, row))

    @property
    def spectrum_(self) -> Doubles:
        """The variances of the standardised rows along the eigenvectors, falling."""
        return self._use(lambda fitted: from_vector(fitted.spectrum().variances()))

    @property
    def eigenvectors_(self) -> Doubles:
        """The covariance's eigenvectors, as rows.

        A table of T rows has at most T − 1. All other directions share the last eigenvalue.
        """
        return self._use(lambda fitted: from_matrix(fitted.spectrum().eigenvectors()))

    @property
    def eigenvalues_(self) -> Doubles:
        """The eigenvalues of the operator that the filters act on, in order of falling variance."""
        return self._use(lambda fitted: from_vector(fitted.eigenvalues()))

    @property
    def responses_(self) -> Doubles:
        """Each filter's response to each eigenvalue, with a row for each scale."""
        return self._use(lambda fitted: from_matrix(fitted.responses()))

    @property
    def frame_bounds_(self) -> tuple[float, float]:
        """The lower and upper frame bounds: the least and greatest gain of all filters together."""
        return self._use(
            lambda fitted: (float((frame := fitted.frameBounds()).lower()), float(frame.upper()))
        )

    def __sklearn_is_fitted__(self) -> bool:
        return "_model" in vars(self)

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_plugins": plugin_paths()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        restore_plugins(state.pop("_plugins", []))
        super().__setstate__({"cross_fit": 0, **state})  # A pickle from 0.3.0 lacks it.

    def _repr_mimebundle_(self, **options: object) -> dict[str, str]:
        bundle: dict[str, str] = super()._repr_mimebundle_(**options)
        if "text/html" in bundle:
            bundle["text/html"] += self._filters_figure()
        return bundle

    def _repr_html_(self) -> str:
        return str(self._repr_html_inner()) + self._filters_figure()

    def _filters_figure(self) -> str:
        return self.inspect().figures["kernels"] if self.__sklearn_is_fitted__() else ""

    def _set_model(self, model: Model) -> None:
        description = json.loads(model.use(lambda fitted: str(bridge().describe(fitted))))
        self._description: dict[str, Any] = description
        self.paths_ = [
            tuple(zip(scales, branches) if branches else scales)
            for scales, branches in zip(description["paths"], description["branches"])
        ]
        self.n_features_out_ = len(self.paths_) * len(description["outputs"])
        self._model = model

    def _rows(self, X: ArrayLike, finite: bool = True) -> Doubles:
        require_series_shape(X, getattr(self, "_series_shape", ()))
        rows: Doubles = validate_data(
            self, flattened(X), dtype=np.float64, reset=False, ensure_all_finite=finite
        )
        return rows

    def _names(self) -> list[str]:
        return list(getattr(self, "feature_names_in_", ()))

    def _use(self, work: Callable[[Any], T]) -> T:
        """Calls ``work`` with the Java model, set to this backend, precision and threads."""
        check_is_fitted(self)
        self._check_parameters()

        def configured(fitted: Any) -> T:
            if self.backend != "nd4j":
                fitted = fitted.withBackend(self.backend)
            precision = java(".Precision").valueOf(self.precision.upper())
            return work(fitted.withThreads(self._cores()).withPrecision(precision))

        return self._model.use(configured)

    def _cores(self) -> int:
        return (1 << 31) - 1 if self.threads is None else int(self.threads)

    def _builder(self, specs: dict[str, str], X: ArrayLike) -> Any:
        builder = java(".Cst").builder()
        for name, spec in specs.items():
            getattr(builder, name)(spec)
        if self.graph is not None:
            builder.graph(graph_to_java(self.graph, X))
        builder.scales(int(self.scales)).layers(int(self.layers)).threads(self._cores())
        builder.standardize(bool(self.standardize))
        return builder.measureEnergies(bool(self.measure_energies))

    def _check_parameters(self) -> None:
        """Checks the types. Java checks the values."""

        def require(name: str, valid: bool, expected: str) -> None:
            if not valid:
                raise ValueError(f"{name} must be {expected}, but is {getattr(self, name)!r}")

        for name in _SPECS:
            kind = _IN_PYTHON.get(name)
            article = "a" if name == "wavelets" else "an"
            instance = f", or an instance of {article} {kind.__name__}" if kind else ""
            require(name, isinstance(getattr(self, name), (str, kind or str)), "a spec" + instance)
        parts = isinstance(self.cross_fit, Integral) and 0 <= self.cross_fit < 1 << 31
        require("cross_fit", parts and self.cross_fit != 1, "0, or 2 or more")
        for name in ("scales", "layers") + (() if self.threads is None else ("threads",)):
            value = getattr(self, name)
            require(name, isinstance(value, Integral) and 0 < int(value) < 1 << 31, "a count")
        for name in "standardize", "measure_energies":
            require(name, isinstance(getattr(self, name), (bool, np.bool_)), "True or False")
        number = isinstance(self.forgetting, Real)
        require("forgetting", number and 0 <= self.forgetting <= 1, "from 0 to 1")
        require("precision", self.precision in ("float64", "float32"), "'float64' or 'float32'")


def _node_name(path: tuple[int | tuple[int, int], ...]) -> str:
    """Writes a path as Java does. A step is a scale, or a scale and a branch."""
    return "".join(
        f"h{step}" if isinstance(step, int) else f"h{step[0]}{chr(ord('a') + step[1])}"
        for step in path
    ) or "x"
