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
