import json

import numpy as np
import pandas as pd
import pytest
from families import Diffusion, Heat
from numpy.testing import assert_allclose
from sklearn.compose import make_column_transformer
from sklearn.linear_model import LinearRegression, LogisticRegression, Ridge
from sklearn.metrics import roc_auc_score
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from steps import Mean

import covscatter


@pytest.mark.parametrize(
    "options, arguments",
    [
        ("--splits 3 --seed 4", {"splits": 3, "seed": 4}),
        ("--folds 4 --metric rmse", {"folds": 4, "metric": "rmse"}),
        ("--folds each --group extra", {"folds": "each", "groups": np.arange(90) // 18}),
        ("--order extra --gap 2", {"order": -np.arange(90), "gap": 2}),
        ("--folds 3 --scales 3,5", {"folds": 3, "scales": [3, 5]}),
    ],
)
def test_evaluate_has_the_commands_protocols(curves, command, tmp_path, options, arguments):
    X, _, y = curves
    extra = {"extra": arguments[key] for key in ("groups", "order") if key in arguments}
    X.assign(y=y, **extra).to_csv(tmp_path / "rows.csv", index=False)
    line = f"evaluate rows.csv --target y --methods krr,diffusion --json {options}"
    printed = json.loads(command(*line.split()))["methods"]
    result = covscatter.evaluate(X, y, ["krr", Diffusion()], **arguments)
    for ours, theirs in ("krr", "krr"), ("my-diffusion", "diffusion"):
        assert_allclose(result.values["methods"][ours]["test"], printed[theirs]["test"], atol=1e-7)
    assert {"krr", "my-diffusion"} <= set(result.to_frame()["method"])
    assert "<iframe" in result._repr_html_()


def test_a_rival_learns_from_the_train_rows_alone_and_stays_unfitted(curves):
    X, _, y = curves
    roles = np.array(["train", "train", "validation", "test", "unlabeled"])[np.arange(90) % 5]
    splits = pd.DataFrame({"row": range(90), "first": roles, "second": np.roll(roles, 1)})
    rival = LinearRegression()
    result = covscatter.evaluate(X, y, rival, splits=splits)
    expected = []
    for role in splits["first"], splits["second"]:
        alone = LinearRegression().fit(X[role == "train"], y[role == "train"])
        expected.append(np.abs(alone.predict(X[role == "test"]) - y[role == "test"]).mean())
    assert_allclose(result.values["methods"]["LinearRegression"]["test"], expected)
    assert not hasattr(rival, "coef_")


def test_a_rival_gets_the_columns_names_and_its_own_auc(curves):
    X, classes, _ = curves
    y = np.where(classes == 0, "yes", "no")
    rival = make_pipeline(make_column_transformer(("passthrough", ["t4"])), LogisticRegression())
    result = covscatter.evaluate(X[:50], y[:50], rival, test=(X[50:], y[50:]), metric="auc")
    alone = roc_auc_score(y[50:], rival.fit(X[:50], y[:50]).decision_function(X[50:]))
    assert result.values["methods"]["Pipeline"]["test"] == [pytest.approx(alone)]


def test_a_rival_that_raises_is_reported_beside_the_other_results(curves):
    X, _, y = curves

    class Broken(Ridge):
        def fit(self, X, y):
            return 1 / 0

    methods = ["krr", LogisticRegression(), Broken()]
    with pytest.warns(covscatter.CovarianceScatteringWarning, match="LogisticRegression|Broken"):
        values = covscatter.evaluate(X, y, methods, task="regression").values
    assert "krr" in values["methods"] and "LogisticRegression" in values["skipped"]
    assert "ZeroDivisionError" in values["failed"]["Broken"]


@pytest.fixture
def archive(tmp_path):
    """Writes three sets in the layout of the UCR archive, and returns their tables by name."""
    random, sets = np.random.default_rng(0), {}
    for name, labels in {"One": [1, 2], "Two": [-1, 1], "Three": [2, 10, 3]}.items():
        classes = random.integers(len(labels), size=100)
        rows = random.normal(size=(100, 10)).cumsum(axis=1) + classes[:, None]
        sets[name] = np.split(np.c_[np.array(labels)[classes], rows], [40])
        (tmp_path / "sets" / name).mkdir(parents=True)
        for part, table in zip(("TRAIN", "TEST"), sets[name]):
            file = tmp_path / "sets" / name / f"{name}_{part}.tsv"
            np.savetxt(file, table, "%.17g", delimiter="\t")
    return sets


@pytest.mark.parametrize("neighbours", [1, 4])
def test_a_suite_gives_a_rival_the_errors_that_it_has_alone(archive, tmp_path, neighbours):
    rival = KNeighborsClassifier(neighbours)
    result = covscatter.suite(tmp_path / "sets", {"ours": "krr", "nearest neighbours": rival})
    for name, (train, test) in archive.items():
        alone = 1 - rival.fit(train[:, 1:], train[:, 0]).score(test[:, 1:], test[:, 0])
        assert result.values["scores"]["nearest neighbours"][name] == pytest.approx(alone)
    assert len(result.results()) == 6 and "critical-difference" in result.figures


def test_a_suite_gives_python_plugins_the_scores_of_their_java_twins(archive, tmp_path):
    methods = {"ours": "my-diffusion:aggregation=my-mean", "twin": "diffusion:aggregation=mean"}
    result = covscatter.suite(tmp_path / "sets", methods, plugins=[Diffusion(), Mean()])
    assert result.values["scores"]["ours"] == result.values["scores"]["twin"]


def test_a_suite_reuses_a_pair_only_if_its_code_and_parameters_are_the_same(archive, tmp_path):
    def reused(family, rival):
        methods = {"fixed": "ridge", "family": family, "rival": rival}
        return covscatter.suite(tmp_path / "sets", methods, results=tmp_path / "r").values["reused"]

    def edited(power):
        class Edited(Heat):
            def responses(self, scales, lam, eigenvalues):
                return np.exp(-np.outer(np.arange(scales), lam**power))

        return Edited()

    assert reused(edited(1), KNeighborsClassifier(1)) == 0
    assert reused(edited(1), KNeighborsClassifier(1)) == 9
    assert reused(edited(2), KNeighborsClassifier(1)) == 6
    assert reused(edited(2), KNeighborsClassifier(3)) == 6


def test_a_new_process_resumes_a_suite_until_a_helper_function_is_edited(archive, script):
    code = """
        import covscatter, numpy as np
        from sklearn.ensemble import RandomForestClassifier
        def size(signals):
            return np.abs(signals)%s
        class Size(covscatter.Aggregation):
            name = "size"
            def apply(self, signals):
                return size(signals).mean(axis=1) if self.name in {"size", "a", "b"} else None
        methods = ["hann:aggregation=size", RandomForestClassifier(5, random_state=0)]
        print(covscatter.suite("sets", methods, plugins=[Size()], results="r").values["reused"])
    """
    assert [script(code % edit) for edit in ("", "", "**2")] == ["0\n", "6\n", "3\n"]
