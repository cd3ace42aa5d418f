"""Compares methods: on one table, on planted tasks, and over many data sets."""

import os
import re
import tempfile
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, Literal, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from sklearn.base import is_classifier

from ._aggregation import Aggregation
from ._calls import call, java_list, python_wording, warning_texts
from ._estimator import Estimator
from ._family import WaveletFamily
from ._jvm import java
from ._messages import warn_of
from ._methods import Method, Methods
from ._model import java_path
from ._plugin import Bindings, Offered, Plugin, Specs, listed
from ._progress import Progress
from ._reports import Evaluation, Profile, Report, SuiteResult
from ._tables import (
    graph_to_java, label_text, labels_to_java, table_to_java, times_to_java, unmasked
)

R = TypeVar("R", bound=Report)
File = str | os.PathLike[str]


def evaluate(
    X: ArrayLike,
    y: ArrayLike,
    methods: Method | Iterable[Method] = (),
    *,
    against: Method = None,
    task: Literal["classification", "regression"] | None = None,
    folds: int | Literal["each"] | None = None,
    splits: int | File | pd.DataFrame | None = None,
    test: tuple[ArrayLike, ArrayLike] | None = None,
    ids: ArrayLike | None = None,
    groups: ArrayLike | None = None,
    test_groups: ArrayLike | None = None,
    order: ArrayLike | None = None,
    gap: int = 0,
    metric: str | None = None,
    class_weight: Literal["balanced"] | None = None,
    graph: ArrayLike | None = None,
    standardize: bool = True,
    plugins: Iterable[Plugin] = (),
    seed: int = 0,
    threads: int | None = None,
    progress: bool = True,
    **settings: object,
) -> Evaluation:
    """Scores methods on the test rows of some splits, as ``cst evaluate`` does.

    A method is a spec, a Python family, or a scikit-learn estimator, which is cloned for each
    split and fitted to its train rows. ``y`` has classes if it isn't numeric, if a method is a
    scikit-learn classifier, or if ``task`` says so. NaN in ``X`` is a gap, and a row whose target
    is missing is unlabeled.

    The default is the paper's protocol. ``folds`` cross-validates, ``test`` takes the pair
    ``(X, y)`` of a given test set, and ``order`` takes each row's time. ``splits`` is a count, or
    a file or data frame with a column of roles for each split.

    Any other keyword lists the values of a setting, such as ``scales=[4, 8]`` or
    ``aggregation=Spread()``. A spec can name any of the Python ``plugins``.
    """
    chosen = Methods(methods, plugins)
    if renamed := [name for name, spec in chosen.specs.items() if name != spec]:
        raise ValueError(
            f"evaluate names a method by its spec, and an estimator by one word, so not "
            f"{renamed[0]!r}; only suite takes any name"
        )
    reference = None if against is None else chosen.name_of(against)
    if task not in (None, "classification", "regression"):
        raise ValueError(f"task must be 'classification' or 'regression', but is {task!r}")
    classifiers = any(is_classifier(rival.estimator) for rival in chosen.rivals)
    has_classes = task == "classification" if task else classifiers or not _is_numeric(y)
    for rival in chosen.rivals:
        rival.as_frame = isinstance(X, pd.DataFrame) and all(isinstance(c, str) for c in X.columns)
        rival.classes = _sorted_classes(y) if has_classes else ()
    grid = setting_lists(settings, chosen.bindings)

    def run(listener: Any) -> Any:
        study = new_study(X, y, has_classes, groups, order, grid, seed, threads)
        study.methods(*chosen.specs.values()).gap(int(gap)).standardize(bool(standardize))
        row_ids = java_list() if ids is None else labels_to_java(ids)
        study.ids("id", row_ids)
        if test is not None:
            add = study.testClasses if has_classes else study.testData
            add(table_to_java(test[0], gaps=True), _targets(test[1], has_classes))
        _set_splits(study, folds, splits, row_ids)
        _set_given(study, against=reference, metric=metric, classWeight=class_weight)
        if test_groups is not None:
            study.testGroups(labels_to_java(test_groups))
        if graph is not None:
            study.graph(graph_to_java(graph, X))
        return study.onProgress(listener).build().evaluate()

    return _report(Evaluation, run, chosen.offered, Progress("evaluate", progress))


def suite(
    source: File | None = None,
    methods: Method | Iterable[Method] | Mapping[str, Method] = (),
    *,
    against: Method = None,
    only: str | Iterable[str] = (),
    metric: str | None = None,
    published: File | None = None,
    results: File | None = None,
    shard: tuple[int, int] | None = None,
    plugins: Iterable[Plugin] = (),
    seed: int = 0,
    threads: int | None = None,
    progress: bool = True,
) -> SuiteResult:
    """Compares methods over many data sets, as ``cst suite`` does.

    ``source`` is a folder in the layout of the UCR archive, or a table that lists data sets.
    ``methods`` is a list as for ``evaluate``, or a dictionary that gives each a name. A pair that
    is stored under ``results`` is reused only if its Python code and parameters are the same too.
    """
    chosen = Methods(methods, plugins)
    reference = None if against is None else chosen.name_of(against)

    def run(listener: Any) -> Any:
        builder = java(".experiments.Suite").builder().only(*listed(only)).seed(int(seed))
        for name, spec in chosen.specs.items():
            builder.method(name, spec)
            if checksum := chosen.fingerprint(spec):
                builder.fingerprint(name, checksum)
        files = {"source": source, "published": published, "results": results}
        _set_given(builder, **{key: file and java_path(file) for key, file in files.items()})
        _set_given(builder, against=reference, metric=metric, threads=threads)
        if shard is not None:
            builder.shard(*map(int, shard))
        return builder.wording(python_wording()).onProgress(listener).build().run()

    return _report(SuiteResult, run, chosen.offered, Progress("suite", progress))


def profile(
    wavelets: Specs = (),
    X: ArrayLike | None = None,
    y: ArrayLike | None = None,
    *,
    groups: ArrayLike | None = None,
    tasks: str | Iterable[str] = (),
    draws: int = 10,
    seed: int = 0,
    against: str | WaveletFamily = "diffusion",
    nonlinearity: str | None = None,
    aggregation: str | Aggregation | None = None,
    estimator: str | Estimator | None = None,
    progress: bool = True,
) -> Profile:
    """Scores some families, or all that are installed, on planted tasks and on ``X`` and ``y``.

    A planted task is a made-up classification problem with a known answer. Targets in ``y`` that
    are texts or categories are classes, and a row whose target is missing is unlabeled.
    ``groups`` keeps a subject's or a site's rows together. Each family is tested against
    the one named by ``against``. A ``nonlinearity``, ``aggregation`` or ``estimator`` replaces the
    profile's own, for every family.
    """
    if (X is None) != (y is None) or (X is None and groups is not None):
        raise ValueError("X and y go together, and groups need them")
    bindings = Bindings()
    reference, *specs = map(bindings.spec, [against, *listed(wavelets)])
    parts = {"nonlinearity": nonlinearity, "aggregation": aggregation, "estimator": estimator}
    grid = setting_lists(parts, bindings)
    wording = java(".python.internal.PythonWording").OF_PROFILE

    def run(listener: Any) -> Any:
        study = new_study(X, y, y is not None and not _is_numeric(y), groups, None, grid, seed)
        study.against(reference).methods(*specs).tasks(*listed(tasks)).draws(int(draws))
        return study.wording(wording).onProgress(listener).build().profile()

    return _report(Profile, run, bindings.offered, Progress("profile", progress), wording)


def new_study(
    X: ArrayLike | None,
    y: ArrayLike | None,
    has_classes: bool,
    groups: ArrayLike | None,
    order: ArrayLike | None,
    grid: Mapping[str, str],
    seed: int,
    threads: int | None = None,
) -> Any:
    """Returns a Java builder of a study, with what all kinds of study take."""
    study = java(".experiments.Study").builder().wording(python_wording()).seed(int(seed))
    if X is not None and y is not None:
        add = study.classes if has_classes else study.data
        add(table_to_java(X, gaps=True), _targets(y, has_classes))
    if groups is not None:
        study.groups(labels_to_java(groups))
    if order is not None:
        study.order(times_to_java(order))
    for setting, values in grid.items():
        study.search(setting, values)
    _set_given(study, threads=threads)
    return study


def setting_lists(settings: Mapping[str, object], bindings: Bindings) -> dict[str, str]:
    """Writes the values of each setting that is given as the command's option takes them."""

    def write(value: object) -> str:
        if isinstance(value, (str, Plugin)):
            return bindings.spec(value)
        return ",".join(map(write, value)) if isinstance(value, Iterable) else str(value)

    given = {name: value for name, value in settings.items() if value is not None}
    return {name.replace("_", "-"): write(value) for name, value in given.items()}


def _report(
    kind: type[R],
    run: Callable[[Any], Any],
    offered: Iterable[Offered],
    progress: Progress,
    wording: Any = None,
) -> R:
    def work() -> tuple[R, list[str]]:
        report = run(progress.listener)
        return kind(report), warning_texts(report.detailedNotes(), wording)

    result, notes = call(work, list(offered), progress)
    warn_of(notes, stacklevel=4)
    return result


def _set_given(builder: Any, **options: object) -> None:
    for name, value in options.items():
        if value is not None:
            getattr(builder, name)(value)


def _set_splits(study: Any, folds: Any, splits: Any, ids: Any) -> None:
    if folds is not None and splits is not None:
        raise ValueError("give folds or splits, but not both")
    if isinstance(splits, pd.DataFrame):
        with tempfile.TemporaryDirectory() as folder:
            splits.to_csv(Path(folder, "splits.csv"), index=False)
            study.splits(java_path(Path(folder, "splits.csv")), ids)
    elif isinstance(splits, (str, os.PathLike)):
        study.splits(java_path(splits), ids)
    elif splits is not None:
        study.splits(int(splits))
    elif folds == "each":
        study.foldsByGroup()
    elif folds is not None:
        study.folds(int(folds))


def _is_numeric(y: ArrayLike) -> bool:
    return np.asarray(y).dtype.kind in "fiu" and str(getattr(y, "dtype", "")) != "category"


def _targets(y: ArrayLike, has_classes: bool) -> Any:
    if np.ndim(y) != 1 and np.shape(y)[1:] != (1,):
        raise ValueError(f"y must have one target for each row, but has the shape {np.shape(y)}")
    y = unmasked(y)
    return labels_to_java(y) if has_classes else np.array(y, dtype=np.float64).ravel()


def _sorted_classes(y: ArrayLike) -> list[object]:
    """Sorts the labels as Java does: numbers by their value, and then other texts."""
    labels = {label_text(label): label for label in np.asarray(y, dtype=object).ravel()}
    labels.pop("", None)
    number = re.compile(r"-?\d{1,15}(\.\d{1,15})?")
    keys = {text: (float(text) if number.fullmatch(text) else np.inf, text) for text in labels}
    return [labels[text] for text in sorted(labels, key=keys.__getitem__)]
