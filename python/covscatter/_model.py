"""A fitted Java model that can be pickled."""

import os
import threading
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from . import _jvm
from ._calls import call
from ._plugin import Bindings, Plugin

T = TypeVar("T")


class Model:
    """Holds a ``FittedCst`` or a ``Predictor``. Its pickle holds the bytes of its model file."""

    def __init__(self, java_class: str, fitted: Any, plugins: Iterable[Plugin] = ()) -> None:
        self._java_class = java_class
        self._fitted = fitted
        self._file: bytes | None = None
        self._lock = threading.Lock()
        self._offered = Bindings(plugins).offered
        self.plugins = [binding.source for binding in self._offered]

    def use(self, work: Callable[[Any], T]) -> T:
        """Calls ``work`` with the Java model."""
        return call(lambda: work(self._loaded()), self._offered)

    def save(self, path: str | os.PathLike[str]) -> None:
        self.use(lambda fitted: fitted.save(java_path(path)))

    def _loaded(self) -> Any:
        # Unpickling leaves this until first use, so that a process need not start Java for it.
        with self._lock:
            if self._fitted is None:
                stream = _jvm.java("java.io.ByteArrayInputStream")(self._file)
                self._fitted = _jvm.java(self._java_class).readFrom(stream)
                self._file = None
            return self._fitted

    def __getstate__(self) -> dict[str, Any]:
        def file(fitted: Any) -> bytes:
            stream = _jvm.java("java.io.ByteArrayOutputStream")()
            fitted.writeTo(stream)
            return bytes(memoryview(stream.toByteArray()))

        return {
            "kind": self._java_class,
            "file": self._file or self.use(file),
            "python_plugins": self.plugins,
            "plugins": _jvm.plugin_paths(),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle from 0.3.0 has only a family.
        plugins = state.get("python_plugins", [state["family"]] if state.get("family") else [])
        Model.__init__(self, state["kind"], None, plugins)
        self._file = state["file"]
        restore_plugins(state["plugins"])


def restore_plugins(paths: list[str]) -> None:
    """Gives a worker process the plugins of the one that pickled an object, where they exist."""
    _jvm.add_plugins(*filter(os.path.exists, paths))


def java_path(path: str | os.PathLike[str]) -> Any:
    # Java's working folder stays where it was at its start.
    return _jvm.java("java.io.File")(os.path.abspath(path)).toPath()
