"""Aggregations and estimators that are written in Python."""

import gc
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from steps import Mean, Shrunk, Spread, Squared

import covscatter
from covscatter import CovarianceScattering


def test_an_aggregation_is_applied_to_each_node(frame):
    nodes = CovarianceScattering(layers=3).fit_transform(frame).reshape(-1, 5)
    cst = CovarianceScattering(layers=3, aggregation=Spread()).fit(frame)
    assert_allclose(cst.transform(frame), Spread().apply(nodes).reshape(60, -1), atol=1e-12)
    assert list(cst.get_feature_names_out()[:3]) == ["x.spread0", "x.spread1", "h0.spread0"]


def test_an_aggregation_has_the_names_features_and_gradient_of_its_java_twin(frame):
    ours, twin = (CovarianceScattering(aggregation=given).fit(frame) for given in (Mean(), "mean"))
    weights = np.arange(5.0)
    assert list(ours.get_feature_names_out()) == list(twin.get_feature_names_out())
    assert_allclose(ours.transform(frame), twin.transform(frame), atol=1e-12)
    assert_allclose(ours.gradient(frame, weights), twin.gradient(frame, weights), atol=1e-12)


def test_an_aggregation_is_asked_for_many_nodes_at_once():
    sizes = []

    class Counting(Spread):
        def apply(self, signals):
            sizes.append(len(signals))
            return super().apply(signals)

    rows = np.random.default_rng(0).normal(size=(5000, 8))
    cst = CovarianceScattering(aggregation=Counting()).fit(rows)
    sizes.clear()
    cst.transform(rows)
    assert sum(sizes) >= 5000 * 5 and np.mean(sizes) > 100


def test_an_estimator_replaces_the_covariance(frame):
    cst = CovarianceScattering(estimator=Squared()).fit(frame)
    assert_allclose(cst.spectrum_, np.linalg.eigvalsh(frame.corr() ** 2)[::-1], atol=1e-12)


def test_a_pickle_holds_the_plugins(frame):
    cst = CovarianceScattering(aggregation=Spread(), estimator=Shrunk(0.3)).fit(frame[:40])
    copy = pickle.loads(pickle.dumps(cst))
    assert_allclose(copy.transform(frame), cst.transform(frame))
    assert_allclose(copy.fit(frame).spectrum_, cst.fit(frame).spectrum_)
    with pytest.raises(ValueError, match="shrunk needs all the rows"):
        copy.partial_fit(frame)


def test_a_saved_model_needs_its_aggregation_but_not_its_estimator(frame, tmp_path):
    file = tmp_path / "model.cst"
    cst = CovarianceScattering(aggregation=Spread(), estimator=Squared()).fit(frame)
    cst.save(file)
    with pytest.raises(ValueError, match="aggregation 'spread'"):
        covscatter.load(file)
    loaded = covscatter.load(file, plugins=[Spread()])
    assert_allclose(loaded.transform(frame), cst.transform(frame))


@pytest.mark.parametrize("plugin", [Spread(), Mean(), Shrunk(0.3)], ids=repr)
def test_a_right_plugin_passes(plugin):
    verdicts = covscatter.verify([plugin, "diffusion"], tries=8)
    assert verdicts.passed, verdicts


class TooSteady(Mean):
    def lipschitz(self, columns):
        return 1 / columns


class FirstColumn(Spread):
    symmetry = "invariant"

    def apply(self, signals):
        return signals[:, 0]


class WrongGradient(Mean):
    def gradient(self, signals, weights):
        return 2 * super().gradient(signals, weights)


class AcrossNodes(Spread):
    def apply(self, signals):
        return signals.mean(axis=1) - signals.mean()


class Tapered(Squared):
    def estimate(self, covariance, count):
        columns = np.arange(len(covariance))
        return covariance * 0.5 ** np.abs(columns[:, None] - columns)


@pytest.mark.parametrize("cls", [TooSteady, FirstColumn, WrongGradient, AcrossNodes, Tapered])
def test_a_mistake_fails_and_its_plugin_is_blamed(cls):
    verdicts = covscatter.verify([cls(), "diffusion"], tries=30)
    assert not verdicts.passed
    kind = "covariance estimator" if cls is Tapered else "aggregation"
    assert f"Likely cause: the {kind}" in str(verdicts)


@pytest.mark.parametrize(
    "result, problem",
    [
        (lambda signals: signals.mean(axis=0), "shape"),
        (lambda signals: signals.mean(axis=1) * np.nan, "finite"),
        (lambda signals: signals.no_such_method(), "AttributeError"),
    ],
)
def test_a_broken_aggregation_is_named(frame, result, problem):
    class Broken(Spread):
        def apply(self, signals):
            return result(signals)

    with pytest.raises((ValueError, RuntimeError), match=f"spread.*{problem}|{problem}.*spread"):
        CovarianceScattering(aggregation=Broken()).fit_transform(frame)
    assert gc.isenabled()


def test_a_profile_scores_python_plugins_as_their_java_twins():
    def errors(**parts):
        result = covscatter.profile("diffusion", tasks="quiet", draws=2, **parts).to_frame()
        return result.set_index("method").loc["diffusion", "errors"]

    twins = errors(aggregation="mean", nonlinearity="relu")
    assert errors(aggregation=Mean(), estimator=Shrunk(), nonlinearity="relu") == twins
    assert errors(aggregation="mean") != twins
