"""What the plugins that are written in Python share, and how Java calls them."""

import copy
import itertools
import json
import threading
import traceback
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, ClassVar

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator

from . import _jvm
from ._shared_state import SharedState, remember
from ._specs import parse_parameter, spec_of

# How many fresh instances are kept. The verifier compares two at a time, and then drops them.
_MOST_FRESH = 8


class Plugin(BaseEstimator, ABC):  # type: ignore[misc]
    """A step of the transform that is written in NumPy."""

    name: str
    """Selects the plugin in specs and saved models: letters, digits, '-', '_' and '.'."""

    @abstractmethod
    def _binding(self) -> "Binding":
        """Returns what answers Java's calls to a copy of this plugin."""


Specs = str | Plugin | Iterable[str | Plugin]


class Offered(ABC):
    """Python code that Java finds by its name while a call lasts."""

    last_error: Exception | None = None
    """What that code last raised, whose traceback its author needs."""

    @property
    @abstractmethod
    def plugin(self) -> Any:
        """Returns a new Java plugin. Keeping one would make a cycle that no collector can see."""

    def _problem(self, name: str, error: Exception) -> str:
        """Describes an exception for Java, to which a ``ValueError`` means bad input."""
        self.last_error = error
        if isinstance(error, ValueError):
            return f"refused: {name}: {error}"
        package = Path(__file__).parent
        frames = traceback.extract_tb(error.__traceback__)
        in_plugin = [frame for frame in frames if Path(frame.filename).parent != package][:1]
        where = "".join(f" (line {frame.lineno}, in {frame.name})" for frame in in_plugin)
        return f"{name} raised {type(error).__name__}: {error}{where}"


class Binding(Offered):
    """Answers Java's calls to a plugin. Each kind of plugin has a subclass.

    It holds a copy of the plugin, and each variant with other parameters that Java has asked for.
    Java names each instance by a number.
    """

    kind: ClassVar[str]

    def __init__(self, source: Plugin) -> None:
        if not isinstance(getattr(source, "name", None), str):
            raise ValueError(f'{type(source).__name__} needs a name, such as name = "heat"')
        self.source = copy.deepcopy(source)
        self.spec = spec_of(self.source)
        self._variants = [self.source]
        self._numbers = {self.spec: 0}
        self._fresh: dict[int, tuple[Plugin, SharedState]] = {}
        self._fresh_numbers = itertools.count(-1, -1)
        self._lock = threading.Lock()
        with suppress(Exception):  # Only verify needs this, so it must never stop a fit.
            remember(type(source))

    @property
    def plugin(self) -> Any:
        calls = jpype.JProxy(_jvm.java(".python.internal.PluginCalls"), inst=self)
        description = json.dumps(self._describe(self.source, 0))
        return _jvm.java(".python.internal.PythonPlugin").of(calls, description)

    def compute(self, number: int, question: Any, buffer: Any, *sizes: int) -> str:
        """Implements ``PluginCalls.compute``."""
        try:
            with self._using(number) as plugin:
                memory = np.frombuffer(buffer, np.float64)
                self._compute(plugin, str(question), memory, *map(int, sizes))
            return ""
        except Exception as error:
            return self._problem(self.source.name, error)

    def ask(self, number: int, question: Any, text: Any) -> str:
        """Implements ``PluginCalls.ask``."""
        try:
            with self._using(number) as plugin:
                arguments = json.loads(str(text))
                if question == "fresh":
                    return json.dumps(self._describe_fresh(plugin))
                if question == "configure":
                    return json.dumps(self._describe_variant(plugin, arguments))
                return json.dumps(self._answer(plugin, str(question), arguments))
        except Exception as error:
            return json.dumps({"problem": self._problem(self.source.name, error)})

    @abstractmethod
    def _compute(self, plugin: Any, question: str, memory: Any, *sizes: int) -> None:
        """Reads the input from the start of the memory, and writes the output after it."""

    def _answer(self, plugin: Any, question: str, arguments: Any) -> dict[str, object]:
        raise NotImplementedError(question)

    @abstractmethod
    def _declarations(self, plugin: Any) -> dict[str, object]:
        """Returns what the plugin declares, and under "methods" the optional ones that it has."""

    @contextmanager
    def _using(self, number: int) -> Iterator[Plugin]:
        """Gives the instance of this number. A negative number stands for a fresh one."""
        if number >= 0:
            yield self._variants[number]
        else:
            plugin, state = self._fresh[number]
            with state.swapped_in():
                yield plugin

    def _describe(self, plugin: Plugin, number: int) -> dict[str, object]:
        identity = {"kind": self.kind, "number": number, "spec": spec_of(plugin)}
        return {**identity, **self._declarations(plugin)}

    def _describe_fresh(self, plugin: Plugin) -> dict[str, object]:
        """Makes a new instance, whose class and module variables are as before any call."""
        try:
            state = SharedState(type(plugin))
            with state.swapped_in():
                fresh = type(plugin)(**copy.deepcopy(plugin.get_params(deep=False)))
        except Exception as error:
            return {"problem": f"refused: {error}"}
        with self._lock:
            number = next(self._fresh_numbers)
            self._fresh[number] = fresh, state
            self._fresh.pop(number + _MOST_FRESH, None)
        return self._describe(fresh, number)

    def _describe_variant(self, plugin: Plugin, texts: Mapping[str, str]) -> dict[str, object]:
        values = plugin.get_params(deep=False)
        changed = {key: parse_parameter(key, text, values[key]) for key, text in texts.items()}
        variant = type(plugin)(**{**values, **changed})
        with self._lock:
            number = self._numbers.setdefault(spec_of(variant), len(self._variants))
            if number == len(self._variants):
                self._variants.append(variant)
        return self._describe(self._variants[number], number)


class Bindings:
    """The Python plugins of one call. Java knows each by its name, and makes variants itself."""

    def __init__(self, plugins: Iterable[Plugin] = ()) -> None:
        self._by_name: dict[tuple[str, str], Binding] = {}
        for plugin in plugins:
            if not isinstance(plugin, Plugin):
                raise ValueError(f"expected a WaveletFamily, Aggregation or Estimator: {plugin!r}")
            self.spec(plugin)

    def spec(self, given: str | Plugin) -> str:
        """Returns a spec as it is, or that of a plugin, which is then among those offered."""
        if isinstance(given, str):
            return given
        binding = given._binding()
        first = self._by_name.setdefault((binding.kind, given.name), binding)
        if type(first.source) is not type(given):
            kinds = "families" if binding.kind == "family" else binding.kind + "s"
            raise ValueError(f"two different {kinds} are named '{given.name}'")
        return binding.spec

    @property
    def offered(self) -> list[Binding]:
        return list(self._by_name.values())


def listed(items: Any) -> list[str | Plugin]:
    """Takes one spec or plugin, or several."""
    given = list(items) if isinstance(items, Iterable) and not isinstance(items, str) else [items]
    for item in given:
        if not isinstance(item, (str, Plugin)):
            raise ValueError(f"expected a name, or an instance of a WaveletFamily: {item!r}")
    return given


def overridden(plugin: Plugin, base: type, *methods: str) -> list[str]:
    """Returns those of the methods that the plugin doesn't just inherit from its base class."""
    return [name for name in methods if getattr(type(plugin), name) is not getattr(base, name)]


def checked(values: ArrayLike, shape: tuple[int, int], method: str, axes: str) -> NDArray[Any]:
    """Returns what a plugin's method gave, and refuses any other shape or type."""
    array = np.asarray(values)
    if array.shape != shape or array.dtype.kind not in "fiub":
        raise TypeError(
            f"{method} must give real numbers in the shape {axes}, which is {shape}, but gave "
            f"{array.dtype} in the shape {array.shape}"
        )
    return array


def real(value: float) -> str:
    """Writes a number as a text, since JSON has no infinity."""
    return json.dumps(float(value))
