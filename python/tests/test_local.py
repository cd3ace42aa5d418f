"""The plugins of the method `local`, alone and together."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

from covscatter import CovarianceScattering

ALONE = [
    {"estimator": "neighbours"},
    {"estimator": "chain"},
    {"wavelets": "heat-bands"},
    {"nonlinearity": "split"},
    {"aggregation": "windows:count=2"},
]
TOGETHER = {key: spec for plugin in reversed(ALONE) for key, spec in plugin.items()}


@pytest.fixture
def walks():
    """Random walks, in which each column is most correlated with the next or the last."""
    return np.random.default_rng(0).normal(size=(400, 8)).cumsum(axis=1)


@pytest.mark.parametrize("plugins", [*ALONE, TOGETHER], ids=lambda given: "+".join(given.values()))
def test_a_plugin_has_javas_names_a_pickle_and_a_gradient(walks, plugins):
    cst = CovarianceScattering(layers=3, **plugins).fit(walks)
    names = cst._use(lambda fitted: [str(name) for name in fitted.featureNames()])
    assert list(cst.get_feature_names_out()) == names
    assert len(set(cst.paths_)) == len(cst.paths_)
    assert_allclose(pickle.loads(pickle.dumps(cst)).transform(walks), cst.transform(walks))
    random = np.random.default_rng(1)
    weights, step = random.normal(size=len(names)), 1e-6 * random.normal(size=8)
    ends = cst.transform([walks[0] + step, walks[0] - step]) @ weights
    assert_allclose(cst.gradient(walks[:1], weights) @ step, (ends[0] - ends[1]) / 2, rtol=1e-6)


def test_a_path_names_the_branch_after_each_filter(walks):
    cst = CovarianceScattering(
        "heat-bands", 2, 3, nonlinearity="split", aggregation="mean", pruning="descending"
    ).fit(walks)
    assert cst.paths_[:5] == [(), ((0, 0),), ((0, 1),), ((1, 0),), ((1, 1),)]
    assert cst.paths_[5:] == [((1, first), (0, second)) for first in (0, 1) for second in (0, 1)]
    assert cst.get_feature_names_out()[6] == "h1ah0b.mean"


def test_on_a_chain_the_features_are_those_of_the_definitions(walks):
    # A chain's Laplacian has the cosines as its eigenvectors.
    angles = np.pi * np.arange(8) / 8
    vectors = np.cos(np.outer(np.arange(8) + 0.5, angles))
    vectors /= np.linalg.norm(vectors, axis=0)
    positions = (1 - np.cos(angles)) / (1 - np.cos(angles[-1]))
    slow, fast = np.exp(-positions / positions[1]), np.exp(-2 * positions)
    outputs = [walks @ (vectors * h) @ vectors.T for h in (slow, fast - slow, 1 - fast)]
    nodes = [walks] + [np.maximum(sign * output, 0) for output in outputs for sign in (1, -1)]
    window = (vectors * np.exp(-positions / (4 * positions[1]))) @ vectors.T
    cst = CovarianceScattering(scales=3, standardize=False, **{**TOGETHER, "estimator": "chain"})
    assert_allclose(cst.fit_transform(walks), np.hstack([n @ window for n in nodes]), atol=1e-10)


def test_neighbours_need_no_order_and_the_report_draws_them(walks):
    order = np.random.default_rng(2).permutation(8)
    cst = CovarianceScattering(**TOGETHER)
    plain = cst.fit_transform(walks).reshape(len(walks), -1, 8)
    shuffled = cst.fit_transform(walks[:, order]).reshape(plain.shape)
    assert_allclose(shuffled, plain[:, :, order], atol=1e-10)
    assert "graph" in cst.inspect().figures


def test_neighbours_that_are_no_better_than_chance_get_a_warning():
    with pytest.warns(UserWarning, match="no better than chance"):
        CovarianceScattering(**TOGETHER).fit(np.random.default_rng(3).normal(size=(50, 40)))
