"""Runs a call into Java so that Ctrl-C ends it, and its errors are Python's."""

import atexit
import gc
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import jpype

from . import _jvm
from ._plugin import Offered
from ._progress import Progress

T = TypeVar("T")


def call(
    work: Callable[[], T], offered: Sequence[Offered] = (), progress: Progress | None = None
) -> T:
    """Runs ``work``. While it runs, Java finds all plugins, and those offered, by their names."""
    _jvm.loader()
    if threading.current_thread() is not threading.main_thread():
        return _with_python_errors(work, offered)
    # Python sees a signal only between calls, so the main thread waits while another one works.
    worker = _Worker(lambda: _with_python_errors(work, offered))
    try:
        worker.start()
        while not worker.done.wait(0.2):
            if progress:
                progress.show()
        worker.join()
    except BaseException:
        worker.abandon()
        raise
    finally:
        if progress:
            progress.clear()
    if worker.errors:
        raise worker.errors.pop()
    result: T = worker.result
    return result


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pauses Python's collector of cycles, so use it only for calls that make few objects.

    JPype runs a full collection whenever Java has run one, and a plugin in Python must wait for it.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class _Worker(threading.Thread):
    def __init__(self, work: Callable[[], object]) -> None:
        super().__init__(name="covscatter", daemon=True)
        self._work = work
        self._java_thread: Any = None
        self._abandoned = False
        self.done = threading.Event()
        self.result: Any = None
        self.errors: list[BaseException] = []

    def run(self) -> None:
        thread = _jvm.java("java.lang.Thread")
        try:
            self._java_thread = thread.currentThread()
            if not self._abandoned:
                self.result = self._work()
        except BaseException as error:
            self.errors.append(error)
        finally:
            self._java_thread = None
            thread.detach()
            self.done.set()

    def abandon(self) -> None:
        """Asks Java to stop, which it does at its next step."""
        self._abandoned = True
        # Java must not shut down under it.
        atexit.register(self.done.wait, 5)
        if (thread := self._java_thread) is not None:
            thread.interrupt()


def _with_python_errors(work: Callable[[], T], offered: Sequence[Offered]) -> T:
    thread = _jvm.java("java.lang.Thread").currentThread()
    previous_loader = thread.getContextClassLoader()
    try:
        for code in offered:
            code.last_error = None
        plugins = java_list([code.plugin for code in offered])
        thread.setContextClassLoader(bridge().loaderWith(_jvm.loader(), plugins))
        return work()
    except jpype.JException as thrown:
        error = _python_error(thrown)
    finally:
        thread.setContextClassLoader(previous_loader)
    causes = [code.last_error for code in offered if code.last_error is not None]
    raise error from causes[0] if causes else None


class InvalidInput(ValueError):
    """Input that the library refused. `kind` stays the same when the message changes."""

    def __init__(self, message: str, kind: str = "INVALID_INPUT") -> None:
        super().__init__(message)
        self.kind = kind


def _python_error(thrown: Any) -> Exception:
    message = str(bridge().message(thrown))
    if isinstance(thrown, _jvm.java(".InvalidInputException")):
        return InvalidInput(message, str(thrown.note().kind().name()))
    if isinstance(thrown, _jvm.java("java.lang.OutOfMemoryError")):
        return MemoryError("Java's heap is full; raise -Xmx in COVSCATTER_JAVA_OPTS")
    if isinstance(thrown, _jvm.java("java.io.IOException")):
        return OSError(message)
    if isinstance(thrown, _jvm.java("java.lang.IllegalStateException")):
        return RuntimeError(message)
    return RuntimeError(str(thrown.stacktrace()))


def bridge() -> Any:
    return _jvm.java(".python.internal.Bridge")


def python_wording() -> Any:
    return _jvm.java(".python.internal.PythonWording").INSTANCE


def warning_texts(notes: Any, wording: Any = None) -> list[str]:
    """Returns the notes that Python issues as warnings, in its own words."""
    return list(map(str, bridge().warnings(notes, wording or python_wording())))


def java_list(items: Sequence[object] = ()) -> Any:
    values = _jvm.java("java.util.ArrayList")(len(items))
    for item in items:
        values.add(item)
    return values
