"""How the package shares a process: with signals, forks and another user of Java."""

import os
import re
import shutil

import nbclient
import nbformat
import pytest

import covscatter

START = """
        import covscatter, numpy as np, os, signal, sys, threading, time
        rows = np.random.default_rng(0).normal(size=(50, 5))
        def shape():
            return covscatter.CovarianceScattering("diffusion").fit_transform(rows).shape
"""
posix_only = pytest.mark.skipif(os.name == "nt", reason="Windows has no fork, nor signals to send")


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


@pytest.mark.skipif(os.name == "nt", reason="Making a symbolic link needs a privilege on Windows")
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


@posix_only
@pytest.mark.parametrize(
    "endless",
    [
        "covscatter.verify('hann', tries=10**8)",
        "covscatter.verify(Heat(), claims='lipschitz', tries=10**8)",
        "covscatter.profile(draws=1000)",
        "covscatter.evaluate(rows, rows[:, 0], ['hann', Ridge()], splits=1000)",
        "covscatter.suite(sets(500), ['hann', Ridge()])",
        "covscatter.CstRegressor('hann:readout=kernel').fit(many, many[:, 0])",
        "covscatter.CovarianceScattering('diffusion', 8, 6).fit(np.tile(rows, (20000, 20)))",
    ],
)
def test_ctrl_c_ends_a_call_and_the_next_one_works(script, endless):
    code = f"""
        from sklearn.linear_model import Ridge
        many = np.random.default_rng(0).normal(size=(3000, 20))
        def sets(count):
            np.savetxt("rows.csv", rows, delimiter=",", header="a,b,c,d,e", comments="")
            with open("sets.csv", "w") as table:
                lines = ["set%d,rows.csv,a" % i for i in range(count)]
                print("name,data,target", *lines, sep=os.linesep, file=table)
            return "sets.csv"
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


@posix_only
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


def test_javas_options_keep_their_backslashes_and_quoted_spaces(script):
    code = """
        import jpype
        shape()
        print(*map(jpype.JClass("java.lang.System").getProperty, "ab"), sep="|")
    """
    options = r'-Da=C:\Users\me -Db="D:\my files"'
    assert script(START + code, COVSCATTER_JAVA_OPTS=options) == "C:\\Users\\me|D:\\my files\n"


def test_the_version_is_the_commands(command):
    assert covscatter.__version__ in command("--version").split()


def test_only_the_layer_needs_pytorch(script):
    code = """
        class WithoutTorch:
            def find_spec(self, name, path, target=None):
                if name == "torch":
                    raise ModuleNotFoundError("No module named 'torch'", name=name)
        print(shape(), "torch" in sys.modules)
        sys.meta_path.insert(0, WithoutTorch())
        try:
            covscatter.torch
        except ModuleNotFoundError as error:
            print(error.name)
    """
    assert script(START + code) == "(50, 25) False\ntorch\n"


def test_a_long_call_shows_its_progress_in_a_log(script):
    code = """
        from sklearn.linear_model import Ridge
        class Slow(Ridge):
            def fit(self, X, y):
                time.sleep(0.5)
                return super().fit(X, y)
        sys.stderr = sys.stdout
        for shown in False, True:
            covscatter.evaluate(rows, rows[:, 0], Slow(), folds=8, threads=1, progress=shown)
            print("done")
    """
    quiet, shown, _ = script(START + code, PYTHONWARNINGS="ignore").split("done")
    assert not quiet and re.search(r"evaluate: \d+%, about \d+ s left\n", shown)


def test_java_prints_nothing_of_its_own(script):
    code = """
        import os
        os.dup2(1, 2)
        covscatter.evaluate(rows, rows[:, 0], "ridge", folds=2, progress=False).to_frame()
    """
    assert script(START + code, PYTHONWARNINGS="ignore") == ""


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
    shutil.copytree(root / "examples", tmp_path / "examples")
    blocks = re.findall(r"```python\n(.*?)```", (root / page).read_text("utf-8"), flags=re.DOTALL)
    assert script("\n".join(blocks), timeout=900)


def pages_of_notebook(file, folder):
    shutil.copytree(file.parent, folder, dirs_exist_ok=True)
    notebook = nbformat.read(file, as_version=4)
    nbclient.execute(notebook, cwd=str(folder), timeout=600)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    data = [output.get("data", {}) for output in outputs]
    return "".join(item.get("text/html", "") + item.get("image/svg+xml", "") for item in data)


@pytest.mark.filterwarnings("ignore")
def test_a_notebook_goes_from_a_family_to_its_verdict_and_its_profile(root, tmp_path):
    pages = pages_of_notebook(root / "examples/new-family.ipynb", tmp_path)
    assert "Likely cause: the wavelet family" in pages and "Fails: 0." in pages
    assert "<svg" in pages and "holm_p" in pages


@pytest.mark.filterwarnings("ignore")
def test_a_notebook_goes_from_an_aggregation_to_its_verdict_a_suite_and_a_diagram(root, tmp_path):
    pages = pages_of_notebook(root / "examples/new-aggregation.ipynb", tmp_path)
    assert "Likely cause: the aggregation" in pages and "Fails: 0." in pages
    assert "forest" in (tmp_path / "figures/critical-difference.svg").read_text("utf-8")
