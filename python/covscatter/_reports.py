"""The results of studies, verifications and inspections, which show their report in a notebook."""

import base64
import html
import json
import os
import re
from pathlib import Path
from typing import Any

import pandas as pd

from ._arrays import Doubles
from ._calls import python_wording
from ._jvm import java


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


class Comparison(Report):
    """The scores of some methods."""

    def __init__(self, report: Any) -> None:
        super().__init__(report)
        self._summary, self._results = _frame(report.summary()), _frame(report.results())

    def to_frame(self) -> pd.DataFrame:
        """Returns a row for each method, with its mean score and how it compares."""
        return self._summary.copy()

    def results(self) -> pd.DataFrame:
        """Returns a row for each single score."""
        return self._results.copy()


class Evaluation(Comparison):
    """The result of ``evaluate``: each method's score on each split."""

    def __init__(self, report: Any) -> None:
        super().__init__(report)
        self._predictions = _frame(report.predictions())

    def predictions(self) -> pd.DataFrame:
        """Returns every test prediction. Rows count from 1, and classes are texts."""
        return self._predictions.copy()


class SuiteResult(Comparison):
    """The result of ``suite``: each method's score on each data set, with ranks and tests."""


def _frame(table: Any) -> pd.DataFrame:
    frame = pd.DataFrame(json.loads(str(java(".python.internal.Tables").toJson(table))))
    frame = frame.rename(columns={"dataSet": "data_set", "holmP": "holm_p"})
    return frame.astype({name: float for name in frame if frame[name].isna().all()})
