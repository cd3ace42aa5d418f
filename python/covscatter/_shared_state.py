"""Gives one instance a private copy of the variables that all instances of its class share.

A family can keep its first input in a class attribute, a global, a closure or a default argument,
where a new instance would find it too. To see that, ``verify`` needs instances that start from
those variables as they were before the first call.
"""

import copy
import dis
import inspect
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from types import CodeType, FunctionType
from typing import Any

Variables = dict[str, object]

_LIBRARIES = ("builtins", "abc", "sklearn", "covscatter")
_ABSENT = object()
_lock = threading.RLock()
_initial: "weakref.WeakKeyDictionary[type, dict[str, Variables]]" = weakref.WeakKeyDictionary()


@dataclass(frozen=True)
class _Namespace:
    """Some keys of a dictionary, some attributes of an object, or else all attributes of one."""

    owner: Any
    names: frozenset[str] | None = None

    def read(self) -> Variables:
        if isinstance(self.owner, dict):
            return {name: self.owner[name] for name in self.names or () if name in self.owner}
        if self.names is None:
            return {
                name: value for name, value in vars(self.owner).items()
                if not name.startswith(("__", "_abc_"))
            }
        with suppress(ValueError):  # A closure's cell may be empty.
            return {name: getattr(self.owner, name) for name in self.names}
        return {}

    def write(self, variables: Variables) -> None:
        present, is_dict = self.read(), isinstance(self.owner, dict)
        for name in present.keys() - variables.keys():
            (dict.pop if is_dict else delattr)(self.owner, name)
        for name, value in variables.items():
            if present.get(name, _ABSENT) is not value:
                (dict.__setitem__ if is_dict else setattr)(self.owner, name, value)


def remember(cls: type) -> None:
    """Copies the variables that a class's methods share, unless that was done before."""
    with _lock:
        if cls not in _initial:
            _initial[cls] = _copy({
                label: {name: value for name, value in space.read().items() if _is_data(value)}
                for label, space in _namespaces(cls).items()
            })


class SharedState:
    """A copy of the variables that ``remember`` found, which stands in for them during a call."""

    def __init__(self, cls: type) -> None:
        with _lock:
            initial = _copy(_initial[cls])
            self._namespaces = _namespaces(cls)
            self._variables: dict[str, Variables] = {}
            for label, space in self._namespaces.items():
                # Code is taken as it is now, since a notebook may have defined a function anew.
                code = {name: value for name, value in space.read().items() if not _is_data(value)}
                self._variables[label] = {**code, **initial.get(label, space.read())}

    @contextmanager
    def swapped_in(self) -> Iterator[None]:
        with _lock:
            original = self._read()
            try:
                self._write(self._variables)
                yield
            finally:
                self._variables = self._read()
                self._write(original)

    def _read(self) -> dict[str, Variables]:
        return {label: space.read() for label, space in self._namespaces.items()}

    def _write(self, variables: dict[str, Variables]) -> None:
        for label, space in self._namespaces.items():
            space.write(variables[label])


def _namespaces(cls: type) -> dict[str, _Namespace]:
    """Finds what the methods use, also through the functions and classes of their own modules."""
    bases = [base for base in cls.__mro__ if base.__module__.split(".")[0] not in _LIBRARIES]
    modules = {base.__module__ for base in bases}
    spaces: dict[str, _Namespace] = {}
    pending: list[Any] = list(bases)
    while pending:
        item = pending.pop()
        if isinstance(item, (staticmethod, classmethod)):
            item = item.__func__
        if not isinstance(item, (type, FunctionType)) or item.__module__ not in modules:
            continue
        label = f"{item.__module__}.{item.__qualname__}"
        if label in spaces:
            continue
        found = {label: _Namespace(item)}
        if isinstance(item, FunctionType):
            defaults = frozenset({"__defaults__", "__kwdefaults__"})
            found[f"{label} defaults"] = _Namespace(item, defaults)
            found[f"{label} globals"] = _Namespace(item.__globals__, _global_names(item.__code__))
            for name, cell in zip(item.__code__.co_freevars, item.__closure__ or ()):
                found[f"{label} closure {name}"] = _Namespace(cell, frozenset({"cell_contents"}))
        elif type(item) not in (type, type(cls)):
            continue  # Another metaclass, such as an enumeration's, may forbid assignments.
        spaces.update(found)
        pending += [value for space in found.values() for value in space.read().values()]
        pending += [getattr(item, "__wrapped__", None), vars(item).get("__init__")]
    return spaces


def _global_names(code: CodeType) -> frozenset[str]:
    names = {step.argval for step in dis.get_instructions(code) if step.opname.endswith("_GLOBAL")}
    nested = [_global_names(inner) for inner in code.co_consts if isinstance(inner, CodeType)]
    return frozenset(names.union(*nested))


def _is_data(value: object) -> bool:
    is_descriptor = hasattr(type(value), "__get__")
    return not (is_descriptor or inspect.isroutine(value) or inspect.isclass(value)
                or inspect.ismodule(value))


def _copy(state: dict[str, Variables]) -> dict[str, Variables]:
    """Copies deeply. Two names of one object stay so, and what can't be copied stays shared."""
    copies: dict[int, Any] = {}

    def copied(value: object) -> object:
        # A bare object is a marker, which is compared by identity.
        if type(value) is not object:
            with suppress(Exception):
                return copy.deepcopy(value, copies)
        return value

    return {
        label: {name: copied(value) for name, value in variables.items()}
        for label, variables in state.items()
    }
