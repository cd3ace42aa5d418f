"""How the package shares a process: with signals, forks and another user of Java."""

import os
import re
import shutil

import nbclient
import nbformat
import pytest

START = """
        import covscatter, numpy as np, os, signal, sys, threading, time
        rows = np.random.default_rng(0).normal(size=(50, 5))
        def shape():
            return covscatter.CovarianceScattering("diffusion").fit_transform(rows).shape
"""


def test_java_starts_on_first_use(script):
    code = """
        import jpype
        print(jpype.isJVMStarted(), shape(), jpype.isJVMStarted())
    """
    assert script(START + code) == "False (50, 25) True\n"


def test_without_java_the_error_says_how_to_get_it(script):
    code = """
        sys.prefix = os.getcwd()
        try:
            shape()
        except RuntimeError as error:
            print(error)
    """
    assert "conda install openjdk" in script(START + code, JAVA_HOME="", PATH="")


@pytest.mark.parametrize("place", ["JAVA_HOME", "prefix"])
def test_java_is_found_off_the_path(script, tmp_path, place):
    home = os.path.dirname(os.path.dirname(os.path.realpath(shutil.which("java"))))
    if place == "prefix":
        (tmp_path / "lib").mkdir()
        (tmp_path / "lib/jvm").symlink_to(home)
    code = """
        sys.prefix = os.getcwd()
        print(shape())
    """
    assert script(START + code, JAVA_HOME=home * (place == "JAVA_HOME"), PATH="") == "(50, 25)\n"


@pytest.mark.parametrize(
    "endless",
    [
        "covscatter.verify('hann', tries=10**8)",
        "covscatter.verify(Heat(), claims='lipschitz', tries=10**8)",
        "covscatter.profile(draws=1000)",
        "covscatter.CovarianceScattering('diffusion', 8, 6).fit(np.tile(rows, (20000, 20)))",
    ],
)
def test_ctrl_c_ends_a_call_and_the_next_one_works(script, endless):
    code = f"""
        class Heat(covscatter.WaveletFamily):
            name = "heat"
            def responses(self, scales, lam, eigenvalues):
                return np.exp(-np.outer(np.arange(scales), lam))
        signal.signal(signal.SIGINT, signal.default_int_handler)
        shape()
        threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {endless}
        except KeyboardInterrupt:
            print(shape(), covscatter.verify("hann", claims="frame", tries=5).passed)
    """
    assert script(START + code) == "(50, 25) True\n"


def test_a_forked_child_raises_and_ends(script):
    code = """
        import gc
        cst = covscatter.CovarianceScattering().fit(rows)
        if os.fork() == 0:
            try:
                cst.transform(np.tile(rows, (1000, 1)))
            except RuntimeError as error:
                print(error)
            del cst
            gc.collect()
            sys.exit(0)
        print(os.wait()[1], shape())
    """
    assert re.fullmatch(r"Java can't run in a process that was forked.*\n0 \(50, 25\)\n",
                        script(START + code))


def test_it_works_beside_a_jvm_that_runs_already(script):
    code = """
        import jpype
        jpype.startJVM(convertStrings=True)
        class Flat(covscatter.WaveletFamily):
            name = "flat"
            def responses(self, scales, lam, eigenvalues):
                return np.ones((scales, len(lam)))
        print(shape(), covscatter.verify(Flat(), claims="frame", tries=5).passed)
    """
    assert script(START + code) == "(50, 25) True\n"


def test_a_jar_of_plugins_can_be_added_late_and_reaches_the_workers(script, root):
    jar = root / "cst-guards/src/test/resources/release-0.1.0/program.jar"
    code = f"""
        from joblib import Parallel, delayed
        shape()
        covscatter.add_plugins({str(jar)!r})
        cst = covscatter.CovarianceScattering(nonlinearity="leaky")
        there = Parallel(2)([delayed(cst.fit_transform)(rows)])[0]
        print(np.allclose(there, cst.fit_transform(rows)), there[:, 5:].min() < 0)
    """
    assert script(START + code) == "True True\n"


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/tutorial.md"])
def test_the_manuals_examples_run(script, root, page, tmp_path):
    (tmp_path / "examples").mkdir()
    shutil.copy(root / "examples/textures.csv", tmp_path / "examples")
    blocks = re.findall(r"```python\n(.*?)```", (root / page).read_text("utf-8"), flags=re.DOTALL)
    assert script("\n".join(blocks), timeout=900)


@pytest.mark.filterwarnings("ignore")
def test_the_notebook_goes_from_a_family_to_its_verdict_and_its_profile(root, tmp_path):
    notebook = nbformat.read(root / "examples/new-family.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=str(tmp_path), timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    pages = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
    assert "Likely cause: the wavelet family" in pages and "Fails: 0." in pages
    assert "<svg" in pages and "holm_p" in pages
