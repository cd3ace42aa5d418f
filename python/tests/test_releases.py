import json
import subprocess
import sys
from pathlib import Path

from numpy.testing import assert_allclose


def test_a_program_its_family_and_its_pickles_from_0_3_0_give_the_same_results(tmp_path):
    release = Path(__file__).parent / "release-0.3.0"
    done = subprocess.run(
        [sys.executable, release / "program.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    actual, expected = json.loads(done.stdout), json.loads((release / "output.json").read_text())
    assert actual["texts"] == expected["texts"]
    assert_allclose(actual["numbers"], expected["numbers"], rtol=0, atol=1e-9)
