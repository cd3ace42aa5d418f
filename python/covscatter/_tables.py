"""Takes users' tables, labels and graphs in the forms that they come in."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from sklearn.utils.validation import check_array

from ._arrays import to_matrix
from ._calls import java_list


def unmasked(values: Any) -> Any:
    """Puts NaN in the place of each masked value, since ``np.asarray`` would drop the mask."""
    if not np.ma.is_masked(values):
        return values
    plain = np.array(values, dtype=np.float64 if values.dtype.kind in "fiub" else object)
    plain[np.ma.getmaskarray(values)] = np.nan
    return plain


def flattened(X: Any) -> Any:
    """Lays the channels of samples × channels × time end to end, and turns a mask into NaN."""
    X = unmasked(X)
    shape = series_shape(X)
    return np.reshape(X, (len(X), shape[0] * shape[1])) if shape else X


def series_shape(X: Any) -> tuple[int, ...]:
    """Returns the channels and the times of an array of series, or () for a table."""
    if isinstance(X, (list, tuple)) and X and np.ndim(X[0]) == 2:
        return tuple(np.shape(X[0]))
    return tuple(X.shape[1:]) if getattr(X, "ndim", 0) == 3 else ()


def require_series_shape(X: Any, fitted: tuple[int, ...]) -> None:
    if fitted and series_shape(X) not in ((), fitted):
        raise ValueError(f"X has {series_shape(X)} channels and times, but the fit had {fitted}")


def column_names(X: Any) -> list[str]:
    """Returns the names of a pandas, polars or Arrow frame's columns, if they are all texts."""
    names = list(getattr(X, "column_names" if hasattr(X, "column_names") else "columns", ()))
    return names if all(isinstance(name, str) for name in names) else []


def select_columns(X: Any, names: list[str]) -> Any:
    present = set(getattr(X, "column_names", None) or X.columns)
    if missing := [name for name in names if name not in present]:
        raise ValueError(f"X lacks {len(missing)} of the model's columns: {missing[:5]}")
    return X[names] if isinstance(X, pd.DataFrame) else X.select(names)


def table_to_java(X: ArrayLike, gaps: bool = False) -> Any:
    finite = "allow-nan" if gaps else True
    rows = check_array(flattened(X), dtype=np.float64, ensure_all_finite=finite)
    return to_matrix(rows, column_names(X))


def label_text(label: object) -> str:
    """Writes a class or a group as the command would read it, with "" for a missing one."""
    if label is None or label is pd.NA or label is pd.NaT or label != label:
        return ""
    whole = isinstance(label, (float, np.floating)) and float(label).is_integer()
    return f"{label:.0f}" if whole else str(label)


def labels_to_java(labels: ArrayLike) -> Any:
    return java_list([label_text(label) for label in np.asarray(labels, dtype=object).ravel()])


def times_to_java(order: ArrayLike) -> Any:
    """Takes numbers or dates. Only their order matters."""
    return pd.Series(np.asarray(order)).rank(method="dense").to_numpy(np.float64, copy=True)


def graph_to_java(graph: Any, X: Any) -> Any:
    """Takes an array, a data frame or a sparse matrix such as PyGSP's. The diagonal is ignored."""
    names = column_names(graph)
    if isinstance(graph, pd.DataFrame):
        if set(graph.index) == set(graph.columns) and graph.columns.is_unique:
            graph = graph.loc[graph.columns]
        if not names:
            graph = _in_order_of(graph, X)
    checked = check_array(
        flattened(graph), dtype=np.float64, accept_sparse=True, ensure_all_finite=False
    )
    weights = np.array(checked.toarray() if hasattr(checked, "toarray") else checked)
    np.fill_diagonal(weights, 0)
    return to_matrix(check_array(weights, input_name="graph"), names)


def _in_order_of(graph: pd.DataFrame, X: Any) -> pd.DataFrame:
    """Matches labels that aren't texts, which Java doesn't see, to the data's columns."""
    nodes: list[object] = list(graph.columns)
    if column_names(X) or graph.shape[0] != graph.shape[1]:
        return graph
    labels = list(X.columns if isinstance(X, pd.DataFrame) else range(len(nodes)))
    if set(labels) <= set(nodes):
        order = [nodes.index(label) for label in labels]
        return graph.iloc[order, order]
    if isinstance(X, pd.DataFrame) and nodes != list(range(len(nodes))):
        absent = [label for label in labels if label not in nodes]
        raise ValueError(f"the graph has no node for the columns {absent[:5]}")
    return graph
