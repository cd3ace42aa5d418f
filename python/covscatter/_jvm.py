"""Finds and starts Java, and loads the library's classes and a user's plugins."""

import gc
import os
import shlex
import shutil
import signal
import subprocess
import sys
import threading
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import jpype
import jpype.config

_OLDEST_JAVA = 17
_HOW_TO_GET_JAVA = (
    "covscatter needs Java 17 or later. Install it, for example with `conda install openjdk` or "
    "`apt install default-jre-headless`, or set JAVA_HOME to the folder of one."
)
_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")

_lock = threading.RLock()
# The loader of the library's jars, and then one for each jar of plugins, each a child of the last.
_loaders: list[Any] = []
_plugins: list[str] = []
_forked = False


def add_plugins(*paths: str | os.PathLike[str]) -> None:
    """Makes the plugins in these jars, or folders of classes, available by their names."""
    for given in paths:
        path = Path(given).resolve()
        if not path.exists():
            raise FileNotFoundError(f"there is no such jar or folder: {given}")
        if not (path.is_dir() or zipfile.is_zipfile(path)):
            raise ValueError(f"{given} is not a readable jar")
        with _lock:
            if str(path) not in _plugins:
                _plugins.append(str(path))


def plugin_paths() -> list[str]:
    return list(_plugins)


def loader() -> Any:
    """Returns the class loader of the library and all plugins, and starts Java if need be."""
    if _forked:
        raise RuntimeError(
            "Java can't run in a process that was forked after it started. Start processes with "
            "multiprocessing.get_context('spawn'), or with joblib's default backend."
        )
    with _lock:
        if not _loaders:
            jars = _jars()
            if not jpype.isJVMStarted():
                _start()
            _require_recent_java()
            # A loader of our own keeps us apart from whatever else a shared JVM has loaded.
            platform = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
            _loaders.append(_child_of(platform, jars))
        for path in _plugins[len(_loaders) - 1:]:
            _loaders.append(_child_of(_loaders[-1], [Path(path)]))
        return _loaders[-1]


def java(name: str) -> Any:
    """Returns one of Java's own classes, or by a name that starts with a dot, one of ours."""
    loader()
    return _class(name)


@cache
def _class(name: str) -> Any:
    if name.startswith("."):
        return jpype.JClass("org.covscatter" + name, loader=_loaders[0])
    return jpype.JClass(name)


def _child_of(parent: Any, paths: list[Path]) -> Any:
    urls = [jpype.JClass("java.io.File")(str(path)).toURI().toURL() for path in paths]
    return jpype.JClass("java.net.URLClassLoader")(urls, parent)


def _jars() -> list[Path]:
    package = Path(__file__).resolve().parent
    for folder in package / "jars", package.parent.parent / "cst-python" / "target" / "jars":
        if jars := sorted(folder.glob("*.jar")):
            return jars
    raise RuntimeError("covscatter has no jars. Install it with pip, or run `mvn package` first.")


def library_version() -> str:
    """Reads the version from a jar's name, without starting Java."""
    with suppress(RuntimeError):
        for jar in _jars():
            if jar.name.startswith("cst-api-"):
                return jar.stem.removeprefix("cst-api-")
    return "unknown"


def _start() -> None:
    # With -Xrs, Java leaves Ctrl-C and the other signals to Python.
    options = ["-Xrs", "--enable-native-access=ALL-UNNAMED"]
    if Path("/sys/kernel/mm/transparent_hugepage").is_dir():
        options.append("-XX:+UseTransparentHugePages")
    options += _split_options(os.environ.get("COVSCATTER_JAVA_OPTS", ""))
    library = _find_library()
    handler = signal.getsignal(signal.SIGINT)
    try:
        jpype.startJVM(*options, jvmpath=str(library), interrupt=False)
    finally:
        if handler is not None and threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGINT, handler)


def _split_options(text: str) -> list[str]:
    """Splits at spaces outside quotes. A backslash stays, since Windows' paths have them."""
    lexer = shlex.shlex(text, posix=True)
    lexer.whitespace_split, lexer.escape, lexer.commenters = True, "", ""
    return list(lexer)


def _find_library() -> Path:
    too_old = ""
    for home in _homes():
        for library in (home / name for name in _LIBRARIES if (home / name).exists()):
            version = _version(home)
            if version is None or version >= _OLDEST_JAVA:
                return library
            too_old += f" The one in {home} is Java {version}."
    raise RuntimeError(_HOW_TO_GET_JAVA + too_old)


def _homes() -> Iterator[Path]:
    if os.environ.get("JAVA_HOME"):
        yield Path(os.environ["JAVA_HOME"])
    prefix = Path(sys.prefix)
    yield from (prefix / "lib" / "jvm", prefix / "Library" / "lib" / "jvm", prefix)
    if command := shutil.which("java"):
        yield Path(command).resolve().parent.parent
        # On macOS, and with a version manager, the command is only a wrapper.
        probe = subprocess.run(
            [command, "-XshowSettings:properties", "-version"], capture_output=True, text=True
        )
        for line in probe.stderr.splitlines():
            if line.strip().startswith("java.home = "):
                yield Path(line.split(" = ", 1)[1])


def _version(home: Path) -> int | None:
    release = home / "release"
    for line in release.read_text(errors="replace").splitlines() if release.exists() else []:
        number = line.removeprefix('JAVA_VERSION="').removeprefix("1.").split(".")[0].strip('"')
        if line.startswith("JAVA_VERSION=") and number.isdigit():
            return int(number)
    return None


def _require_recent_java() -> None:
    version = str(jpype.JClass("java.lang.System").getProperty("java.specification.version"))
    if int(version.removeprefix("1.")) < _OLDEST_JAVA:
        raise RuntimeError(
            f"JPype has already started Java {version}, and a process can have only one. "
            + _HOW_TO_GET_JAVA
        )


def _after_fork() -> None:
    """A child has Java's memory but not its threads, so anything that waits for one would hang."""
    global _forked, _lock
    _lock = threading.RLock()
    if jpype.isJVMStarted():
        _forked = True
        jpype.config.onexit = False
        gc.callbacks[:] = [hook for hook in gc.callbacks if hook.__module__ != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
