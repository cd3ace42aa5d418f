import pickle

import numpy as np
import pandas as pd
import pytest
from families import Diffusion
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.model_selection import GridSearchCV
from sklearn.utils import estimator_checks
from steps import Mean, Shrunk

import covscatter
from covscatter import CstClassifier, CstRegressor


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("cls", [CstClassifier, CstRegressor])
def test_it_passes_the_checks_of_scikit_learn(cls):
    results = estimator_checks.check_estimator(cls(), on_fail=None)
    assert [(r["check_name"], r["exception"]) for r in results if r["status"] != "passed"] == []


@pytest.mark.parametrize(
    "model, fit, options",
    [
        (CstClassifier(), "", "--method local"),
        (CstClassifier("krr", class_weight="balanced"), "", "--method krr --class-weight balanced"),
        (CstRegressor(), "groups", "--method local --group extra"),
        (CstRegressor("hann"), "order", "--method hann --order extra"),
        (CstRegressor("pooling", seed=3), "", "--method pooling --seed 3"),
    ],
    ids=["local", "balanced", "groups", "order", "seed"],
)
def test_it_gives_the_commands_predictions(curves, command, tmp_path, model, fit, options):
    X, classes, heights = curves
    y = np.array(["a", "a", "b"])[classes] if isinstance(model, CstClassifier) else heights
    extra = np.random.default_rng(0).permutation(90) // (6 if fit == "groups" else 1)
    X.assign(y=y, **({"extra": extra} if fit else {}))[:70].to_csv(tmp_path / "a.csv", index=False)
    X[70:].to_csv(tmp_path / "b.csv", index=False)
    command("train", "a.csv", "--target", "y", "--model", "theirs.cst", *options.split())
    model.fit(X[:70], y[:70], **({fit: extra[:70]} if fit else {})).save(tmp_path / "ours.cst")
    for name in "theirs", "ours":
        command("predict", "b.csv", "--model", f"{name}.cst", "--out", f"{name}.csv")
        printed = pd.read_csv(tmp_path / f"{name}.csv")
        if isinstance(model, CstClassifier):
            lead = printed["score_b"] - printed["score_a"]
            assert_allclose(model.decision_function(X[70:]), lead, atol=1e-7)
            assert_array_equal(model.predict(X[70:]), printed["prediction"])
        else:
            assert_allclose(model.predict(X[70:]), printed["prediction"], atol=1e-7)


@pytest.mark.parametrize(
    "labels",
    [[10, 9, -1], [2.0, 1.0, 3.0], ["10", "9", "é"], [True, False, True], ["1", "01", "x"]],
)
def test_classes_come_back_in_the_type_that_they_were_given_in(curves, labels):
    X, classes, _ = curves
    X, y = X + 30 * np.eye(12)[classes], np.array(labels)[classes]
    model = CstClassifier("ridge").fit(X, y)
    predicted = pickle.loads(pickle.dumps(model)).predict(X)
    assert predicted.dtype == y.dtype and (predicted == y).all()
    if len(model.classes_) > 2:
        assert (model.classes_[model.decision_function(X).argmax(axis=1)] == y).all()


def test_python_plugins_train_as_their_java_twins(curves):
    X, _, y = curves
    ours = CstRegressor(wavelets=Diffusion(), aggregation=Mean(), estimator=Shrunk()).fit(X, y)
    twin = CstRegressor("local:wavelets=diffusion,aggregation=mean,estimator=sample").fit(X, y)
    assert_allclose(pickle.loads(pickle.dumps(ours)).predict(X + 1), twin.predict(X + 1), atol=1e-6)
    alone = CstRegressor(Diffusion()).fit(X, y)
    assert_allclose(alone.predict(X), CstRegressor("diffusion").fit(X, y).predict(X), atol=1e-7)


def test_a_grid_search_varies_the_method_in_other_processes(curves):
    X, y, _ = curves
    grid = {"method": ["ridge:alpha=1e9", "krr"]}
    search = GridSearchCV(CstClassifier(), grid, cv=2, n_jobs=2).fit(X, y)
    assert search.best_params_ == {"method": "krr"}


@pytest.mark.parametrize(
    "model, apply",
    [
        (CstClassifier("krr"), "decision_function"),
        (CstRegressor("krr"), "predict"),
        (covscatter.CovarianceScattering(), "transform"),
    ],
)
def test_channels_are_laid_end_to_end(curves, model, apply):
    X, y, _ = curves
    series = X.to_numpy().reshape(90, 2, 6)
    expected = getattr(model.fit(X.to_numpy(), y), apply)(X.to_numpy())
    assert_allclose(getattr(model.fit(series, y), apply)(series), expected)
    with pytest.raises(ValueError, match="channels and times"):
        getattr(model, apply)(series.transpose(0, 2, 1))


@pytest.mark.parametrize("model", [CstRegressor("ridge"), covscatter.CovarianceScattering()])
def test_a_masked_value_is_refused_as_nan_is(frame, model):
    masked = np.ma.masked_equal(frame.mask(frame > 6, -9999).to_numpy(), -9999)
    with pytest.raises(ValueError, match="NaN"):
        model.fit(masked, frame["a"])


def test_a_masked_target_is_refused_too(frame):
    with pytest.raises(ValueError, match="NaN"):
        CstRegressor("ridge").fit(frame, np.ma.masked_less(frame["a"].to_numpy(), 0))


@pytest.mark.parametrize("library, make", [("polars", "DataFrame"), ("pyarrow", "table")])
def test_a_trained_model_finds_the_columns_of_any_frame_by_name(curves, library, make):
    X, _, y = curves
    trained = CstRegressor("ridge").fit(X, y).model_
    columns = {name: X[name].to_numpy() for name in reversed(X.columns)}
    other = getattr(pytest.importorskip(library), make)(columns)
    assert_allclose(trained.predict(other), trained.predict(X))
