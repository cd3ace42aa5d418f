"""A checksum of Python code and its parameters, so that a suite reuses no stale result."""

import functools
import hashlib
import inspect
import sys
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import joblib
from sklearn.base import BaseEstimator


def fingerprint(value: object) -> str | None:
    """Returns the checksum, or None if some part can't be read, and so can't be trusted."""
    try:
        return hashlib.sha256(repr(list(_parts(value, {}))).encode()).hexdigest()
    except Exception:
        return None


def _parts(value: Any, seen: dict[int, object]) -> Iterator[object]:
    """Follows the user's own code to all that it names. A library counts by its version."""
    if value is None or isinstance(value, (str, bytes, int, float, complex)):
        yield value
        return
    if id(value) in seen:
        yield "again", list(seen).index(id(value))
        return
    seen[id(value)] = value  # Holding it keeps its id from being used again.
    children: list[object] = []
    if isinstance(value, (ModuleType, type, FunctionType)) and (version := _version(value)):
        yield getattr(value, "__qualname__", value.__name__), version
        children = _closure(value) if isinstance(value, FunctionType) else []
    elif isinstance(value, ModuleType):
        yield Path(inspect.getfile(value)).read_bytes()
        children = [item for item in vars(value).values() if isinstance(item, ModuleType)]
    elif isinstance(value, type):
        members = {name: item for name, item in vars(value).items() if _is_code(name, item)}
        children = [value.__name__, value.__bases__, members]
    elif isinstance(value, FunctionType):
        used = {name: value.__globals__.get(name) for name in sorted(_names(value.__code__))}
        children = [value.__code__, value.__defaults__, value.__kwdefaults__, used, _closure(value)]
    elif isinstance(value, CodeType):
        children = [value.co_code, value.co_consts, value.co_names]
    elif isinstance(value, (staticmethod, classmethod)):
        children = [value.__func__]
    elif isinstance(value, property):
        children = [value.fget]
    elif isinstance(value, functools.partial):
        children = [value.func, value.args, value.keywords]
    elif isinstance(value, BaseEstimator):
        children = [type(value), value.get_params(deep=False)]
    elif isinstance(value, (list, tuple, dict)):
        children = [len(value), *(value.items() if isinstance(value, dict) else value)]
    elif isinstance(value, (set, frozenset)):  # Its order differs from one process to the next.
        yield sorted(repr(list(_parts(item, dict(seen)))) for item in value)
    else:
        yield joblib.hash(value)
        children = [type(value)]
    for child in children:
        yield from _parts(child, seen)


def _version(value: Any) -> str | None:
    module = value.__name__ if isinstance(value, ModuleType) else value.__module__
    package = module.partition(".")[0]
    if package in sys.stdlib_module_names and package != "__main__":
        return sys.version
    file = getattr(sys.modules.get(package), "__file__", None) or ""
    installed = package == "covscatter" or {"site-packages", "dist-packages"} & {*Path(file).parts}
    return getattr(sys.modules[package], "__version__", None) if installed else None


def _is_code(name: str, member: object) -> bool:
    """Leaves out what Python and scikit-learn add to a class."""
    added = name == "_abc_impl" or name.startswith("set_") and name.endswith("_request")
    return not added and (isinstance(member, FunctionType) or not name.startswith("__"))


def _closure(function: FunctionType) -> list[object]:
    return [cell.cell_contents for cell in function.__closure__ or ()]


def _names(code: CodeType) -> set[str]:
    inner = (_names(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*inner)
