import os
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

os.environ["SCIPY_ARRAY_API"] = "1"  # Without it, scikit-learn skips one of its checks.


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def frame():
    random = np.random.default_rng(0)
    values = random.normal(size=(60, 5)) + random.normal(size=(60, 1)) + np.arange(5)
    return pd.DataFrame(values, columns=["a", "b", "c", "é", "e.f"])


@pytest.fixture
def script(tmp_path):
    """Runs code in a new process, which must end by itself."""

    def run(code, timeout=120, **environment):
        file = tmp_path / "script.py"
        file.write_text(textwrap.dedent(code), encoding="utf-8")
        done = subprocess.run(
            [sys.executable, file],
            env={**os.environ, **environment},
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=timeout,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


@pytest.fixture
def command(root, tmp_path):
    """Runs the built command in the test's folder, and returns what it prints."""
    launcher = root / "cst-cli/target/cst/bin" / ("cst.cmd" if os.name == "nt" else "cst")

    def run(*arguments):
        done = subprocess.run(
            [launcher, *arguments], cwd=tmp_path, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


@pytest.fixture
def curves():
    """Returns 90 noisy curves as a data frame, their three classes, and a number for each."""
    random = np.random.default_rng(0)
    classes, heights = np.arange(90) % 3, random.uniform(1, 3, size=90)
    waves = np.sin(np.outer(classes + 2, np.linspace(0, 3, 12)))
    values = heights[:, None] * waves + random.normal(size=(90, 12)).cumsum(axis=1)
    return pd.DataFrame(values, columns=[f"t{i}" for i in range(12)]), classes, heights
