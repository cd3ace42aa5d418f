"""Verdicts, profiles and inspections, which show their report in a notebook."""

import base64
import html
import json
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from sklearn.utils.validation import check_array

from ._arrays import Doubles, to_matrix
from ._calls import bridge, call, java_list, python_wording
from ._family import Binding, WaveletFamily
from ._jvm import java
from ._messages import warn_of

Families = str | WaveletFamily | Iterable[str | WaveletFamily]

_KINDS = {
    "operator": ".spi.CovarianceOperator",
    "nonlinearity": ".spi.Nonlinearity",
    "aggregation": ".spi.Aggregation",
    "pruning": ".spi.PruningPolicy",
    "estimator": ".spi.CovarianceEstimator",
}


class Report:
    """A result that prints as text, and shows as a page in a notebook. ``values`` has its data."""

    def __init__(self, report: Any) -> None:
        self._text = str(report.toText())
        self._page = str(report.toHtml())
        self.values: dict[str, Any] = json.loads(str(report.toJson()))

    def write_report(self, path: str | os.PathLike[str]) -> None:
        """Writes one self-contained HTML page."""
        Path(path).write_text(self._page, encoding="utf-8")

    @property
    def figures(self) -> dict[str, str]:
        """Each of the page's figures as SVG text, by its name."""
        links = re.findall(r'<a download="([^"]+)\.svg" href="data:[^,]+,([^"]+)"', self._page)
        return {name: base64.b64decode(svg).decode("utf-8") for name, svg in links}

    def write_figures(self, folder: str | os.PathLike[str]) -> None:
        """Writes each of the page's figures as NAME.svg, in a folder that is made if need be."""
        Path(folder).mkdir(parents=True, exist_ok=True)
        for name, svg in self.figures.items():
            Path(folder, f"{name}.svg").write_text(svg, encoding="utf-8")

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles apart from the notebook's.
        style = "width: 100%; height: 40em; border: 1px solid #ccc; resize: vertical"
        page = html.escape(self._page)
        return f'<iframe title="Report" srcdoc="{page}" style="{style}"></iframe>'


class Inspection(Report):
    """The result of a model's ``inspect``: its covariance, filters, tree and guarantees."""

    @classmethod
    def of(cls, fitted: Any, row: Doubles | None = None) -> "Inspection":
        inspection = java(".report.Inspection").of(fitted).wording(python_wording())
        return cls(inspection if row is None else inspection.following("the row", row))


class Verification(Report):
    """The result of ``verify``: a verdict on each claim, for each family."""

    @property
    def passed(self) -> bool:
        """Whether no claim fails."""
        return bool(self.values["passed"])

    def to_frame(self) -> pd.DataFrame:
        """Returns a row for each verdict."""
        names = ["claim", "wavelets", "status", "cases", "worstRatio", "statement", "failure"]
        frame = pd.DataFrame(self.values["verdicts"])[names]
        return frame.rename(columns={"worstRatio": "worst_ratio"})


class Profile(Report):
    """The result of ``profile``: the errors of families, and of three methods without wavelets."""

    def to_frame(self) -> pd.DataFrame:
        """Returns a row for each task and method.

        It has the mean error, the error of each draw, and for a family its paired difference from
        the reference family, with the 95% interval and the p-value.
        """
        tasks = {**self.values["tasks"], **self.values["curveMeans"]}
        if "table" in self.values:
            tasks["your table"] = self.values["table"]
        rows = []
        for task, results in tasks.items():
            for method, result in results["methods"].items():
                test = result.get("difference", {})
                rows.append({
                    "task": task,
                    "method": method,
                    "mean": result["mean"],
                    "standard_error": result["standardError"],
                    "bayes": results["bayes"],
                    "difference": test.get("mean"),
                    **{name: test.get(name) for name in ("low", "high", "p")},
                    "holm_p": test.get("holmP"),
                    "errors": result["errors"],
                })
        return pd.DataFrame(rows)


def verify(
    wavelets: Families = (),
    X: ArrayLike | None = None,
    *,
    claims: str | Iterable[str] = (),
    seed: int = 1,
    tries: int | None = None,
    search: bool = False,
    case: str | None = None,
    **settings: str | int | bool,
) -> Verification:
    """Tests the theorems and the declarations of some families, or of all that are installed.

    The cases are made up, unless ``X`` gives a table. With ``search``, the worst cases are also
    changed step by step to come closer to each bound. ``case`` takes the text that a failure
    printed, and runs only that case again. The transform's settings vary from case to case, except
    for those that are given, such as ``aggregation="mean"``.
    """
    given = _listed(wavelets)
    bindings = [Binding(family) for family in given if not isinstance(family, str)]
    if unknown := sorted(settings.keys() - {*_KINDS, "scales", "layers", "standardize", "backend"}):
        raise TypeError(f"verify() got an unexpected keyword argument {unknown[0]!r}")
    table = None if X is None else _table(X)

    def work() -> tuple[Verification, list[str]]:
        def resolve(kind: str, spec: object) -> Any:
            return java(".spi.Plugins").resolve(java(kind).class_, str(spec))

        wrapped = (binding.plugin for binding in bindings)
        plugins = [
            resolve(".spi.WaveletFamily", family) if isinstance(family, str) else next(wrapped)
            for family in given
        ]
        plugins += [resolve(".theory.Claim", name) for name in _listed(claims)]
        verifier = java(".theory.Verifier").installed().wording(python_wording()).seed(int(seed))
        for name, value in settings.items():
            if name in _KINDS:
                plugins.append(resolve(_KINDS[name], value))
            else:
                verifier = getattr(verifier, name)(value)
        verifier = verifier.with_(java_list(plugins))
        verifier = verifier if tries is None else verifier.tries(int(tries))
        verifier = verifier if table is None else verifier.data(to_matrix(*table))
        verifier = verifier if case is None else verifier.replay(case)
        findings = (verifier.search() if search else verifier).examine()
        return Verification(findings), _warnings(findings)

    verification, notes = call(work, bindings)
    warn_of(notes)
    return verification


def profile(
    wavelets: Families = (),
    X: ArrayLike | None = None,
    y: ArrayLike | None = None,
    *,
    groups: ArrayLike | None = None,
    tasks: str | Iterable[str] = (),
    draws: int = 10,
    seed: int = 0,
    against: str | WaveletFamily = "diffusion",
) -> Profile:
    """Scores some families, or all that are installed, on planted tasks and on ``X`` and ``y``.

    A planted task is a made-up classification problem with a known answer. Targets in ``y`` that
    are texts or categories are classes, and a row whose target is missing is unlabeled.
    ``groups`` keeps a subject's or a site's rows together. Each family is tested against
    the one named by ``against``.
    """
    if (X is None) != (y is None) or (X is None and groups is not None):
        raise ValueError("X and y go together, and groups need them")
    bindings: dict[str, Binding] = {}
    specs = []
    for family in [against, *_listed(wavelets)]:
        if isinstance(family, str):
            specs.append(family)
            continue
        # Java knows a family by its name, and makes the other values of its parameters itself.
        binding = Binding(family)
        if type(bindings.setdefault(family.name, binding).family) is not type(family):
            raise ValueError(f"two different families are named '{family.name}'")
        specs.append(binding.spec)

    def work() -> tuple[Profile, list[str]]:
        study = java(".experiments.Study").builder().against(specs[0]).methods(*specs[1:])
        study.tasks(*_listed(tasks)).draws(int(draws)).seed(int(seed))
        if X is not None and y is not None:
            rows, targets = to_matrix(*_table(X, gaps=True)), pd.Series(np.asarray(y))
            if np.asarray(y).dtype.kind in "fiu" and str(getattr(y, "dtype", "")) != "category":
                study.data(rows, targets.to_numpy(dtype=np.float64, copy=True))
            else:
                study.classes(rows, _texts(targets))
        if groups is not None:
            study.groups(_texts(pd.Series(np.asarray(groups))))
        report = study.wording(python_wording()).build().profile()
        return Profile(report), _warnings(report)

    result, notes = call(work, list(bindings.values()))
    warn_of(notes)
    return result


def _warnings(report: Any) -> list[str]:
    return list(map(str, bridge().warnings(report.detailedNotes())))


def _listed(items: Any) -> list[Any]:
    listed = list(items) if isinstance(items, Iterable) and not isinstance(items, str) else [items]
    for item in listed:
        if not isinstance(item, (str, WaveletFamily)):
            raise ValueError(f"expected a name, or an instance of a WaveletFamily: {item!r}")
    return listed


def _texts(values: "pd.Series[Any]") -> Any:
    return java_list(["" if pd.isna(value) else str(value) for value in values])


def _table(X: ArrayLike, gaps: bool = False) -> tuple[ArrayLike, list[str]]:
    rows = check_array(X, dtype=np.float64, ensure_all_finite="allow-nan" if gaps else True)
    names = list(X.columns) if isinstance(X, pd.DataFrame) else []
    return rows, names if all(isinstance(name, str) for name in names) else []
