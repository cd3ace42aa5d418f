import copy
import json
import pickle
import weakref

import numpy as np
import pandas as pd
import pytest
from families import Heat
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import Ridge
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils import estimator_checks

import covscatter
from covscatter import CovarianceScattering


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("wavelets", ["hann", Heat()])
def test_every_check_of_scikit_learn_passes(wavelets):
    results = estimator_checks.check_estimator(CovarianceScattering(wavelets))
    assert {result["status"] for result in results} == {"passed"}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "check",
    [
        estimator_checks.check_dataframe_column_names_consistency,
        estimator_checks.check_get_feature_names_out_error,
        estimator_checks.check_transformer_get_feature_names_out,
        estimator_checks.check_transformer_get_feature_names_out_pandas,
        estimator_checks.check_set_output_transform,
        estimator_checks.check_set_output_transform_pandas,
        estimator_checks.check_global_output_transform_pandas,
    ],
)
def test_so_do_its_checks_of_data_frames(check):
    check("CovarianceScattering", CovarianceScattering())


@pytest.mark.parametrize("name", ["tall", "wide", "constant-and-repeated"])
def test_the_golden_cases_agree(root, name):
    folder = root / "cst-theory-tests/src/test/resources/golden"
    golden = json.loads((folder / f"{name}.json").read_text())
    assert golden["cases"]
    for case in golden["cases"]:
        options = dict(case["options"])
        if (tau := options.pop("tau", None)) is not None:
            options["pruning"] = f"energy:tau={tau}"
        own = [key for key in options if key not in CovarianceScattering().get_params()]
        pairs = [f"{key}={str(options.pop(key)).lower()}" for key in own]
        options["wavelets"] += ":" + ",".join(pairs) if pairs else ""
        cst = CovarianceScattering(**options).fit(golden["fit"])
        assert cst.paths_ == [tuple(path) for path in case["paths"]]
        assert_allclose(cst.eigenvalues_, case["eigenvalues"], rtol=0, atol=1e-9)
        assert_allclose(cst.responses_, case["responses"], rtol=1e-9, atol=1e-9)
        assert_allclose(cst.transform(golden["transform"]), case["features"], rtol=1e-9, atol=1e-9)


@pytest.mark.parametrize(
    "wavelets, grid",
    [("hann", {"scales": [4, 5]}), (Heat(), {"wavelets__rate": [0.5, 3.0], "layers": [2, 3]})],
)
def test_a_parallel_search_gives_the_serial_scores(frame, wavelets, grid):
    pipeline = make_pipeline(CovarianceScattering(wavelets), Ridge())
    grid = {f"covariancescattering__{key}": values for key, values in grid.items()}
    scores = [
        GridSearchCV(pipeline, grid, cv=3, n_jobs=jobs, error_score="raise")
        .fit(frame, frame["a"].abs())
        .cv_results_["mean_test_score"]
        for jobs in (1, 2)
    ]
    assert_allclose(*scores, rtol=1e-12)
    assert len(set(scores[0])) == len(scores[0])


def test_the_fitted_attributes_are_those_of_the_correlation_matrix(frame):
    cst = CovarianceScattering(Heat(), 3, operator="normalized").fit(frame)
    variances = np.linalg.eigvalsh(frame.corr())[::-1]
    responses = np.exp(-np.outer(range(3), variances / variances[0]))
    assert_allclose(cst.spectrum_, variances)
    assert_allclose(cst.eigenvectors_.T * variances @ cst.eigenvectors_, frame.corr())
    assert_allclose(cst.responses_, responses)
    assert_allclose(cst.frame_bounds_, np.linalg.norm(responses, axis=0)[[0, -1]])
    with pytest.raises(NotFittedError):
        CovarianceScattering().spectrum_


def test_pandas_output_has_the_index_and_the_names_through_a_pipeline(frame):
    frame.index += 100
    features = CovarianceScattering().set_output(transform="pandas").fit_transform(frame)
    assert list(features.index) == list(frame.index)
    assert list(features.columns[[3, -1]]) == ["x.é", "h3.e.f"]
    pipeline = make_pipeline(StandardScaler(), CovarianceScattering()).fit(frame)
    assert list(pipeline.get_feature_names_out()) == list(features.columns)


def test_partial_fits_with_a_pickle_between_equal_one_fit(frame):
    cst = CovarianceScattering(Heat(2.0), layers=3).partial_fit(frame[:20])
    cst = pickle.loads(pickle.dumps(cst)).partial_fit(frame[20:21]).partial_fit(frame[21:])
    assert_allclose(cst.transform(frame), clone(cst).fit_transform(frame), atol=1e-9)
    cst.set_params(forgetting=0).partial_fit(frame[:30])
    assert_allclose(cst.transform(frame), clone(cst).fit(frame[:30]).transform(frame), atol=1e-9)


def test_a_fit_keeps_the_family_as_it_was(frame):
    family = Heat()
    cst = CovarianceScattering(family).fit(frame)
    before = cst.transform(frame)
    family.rate = 9.0
    assert_array_equal(copy.deepcopy(cst).transform(frame), before)


def test_the_gradient_is_a_central_difference(frame):
    rows = frame.to_numpy()
    cst = CovarianceScattering(layers=3, nonlinearity="tanh").fit(rows)
    weights = np.cos(np.arange(cst.n_features_out_))
    steps = 1e-6 * np.eye(5)
    expected = (cst.transform(rows[0] + steps) - cst.transform(rows[0] - steps)) @ weights / 2e-6
    assert_allclose(cst.gradient(rows, weights)[0], expected, atol=1e-6)
    with pytest.raises(ValueError, match="weights must have the shape"):
        cst.gradient(rows, weights[1:])


def test_any_layout_of_an_array_gives_the_same_features(frame):
    rows = np.round(frame.to_numpy() * 8)
    cst = CovarianceScattering().fit(rows)
    frozen = np.ascontiguousarray(rows)
    frozen.flags.writeable = False
    strided = np.repeat(rows, 2, axis=1)[:, ::2]
    for other in frozen, strided, np.asfortranarray(rows), rows.astype(">f8"), rows.astype("i2"):
        assert_allclose(cst.transform(other), cst.transform(rows), atol=1e-12)


def test_a_graph_may_be_sparse_or_named_in_another_order(frame):
    weights = np.diag([1.0, 2, 3, 4], 1)
    weights += weights.T
    named = pd.DataFrame(weights, frame.columns, frame.columns).iloc[[4, 2, 0, 1, 3], ::-1]
    laplacian = np.linalg.eigvalsh(np.diag(weights.sum(0)) - weights)
    features = []
    for graph in weights, sparse.csr_matrix(weights), named:
        cst = CovarianceScattering(Heat(), graph=graph).fit(frame)
        assert_allclose(cst.eigenvalues_, laplacian / laplacian[-1], atol=1e-12)
        features.append(cst.transform(frame))
    assert_allclose(features[1:], features[:2], atol=1e-12)


def test_a_graph_is_matched_by_labels_that_are_integers(frame):
    weights, labels = np.diag([1.0, 2, 3, 4], 1), [11, 12, 13, 14, 15]
    weights += weights.T
    expected = CovarianceScattering(Heat(), graph=weights).fit_transform(frame)
    graph = pd.DataFrame(weights, labels, labels).iloc[[4, 2, 0, 1, 3], [4, 2, 0, 1, 3]]
    cst = CovarianceScattering(Heat(), graph=graph)
    assert_allclose(cst.fit_transform(frame.set_axis(labels, axis=1)), expected, atol=1e-12)
    with pytest.raises(ValueError, match=r"no node for the columns \[16\]"):
        cst.fit(frame.set_axis([11, 12, 13, 14, 16], axis=1))


@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_a_graphs_diagonal_is_ignored(frame, value):
    weights = np.abs(frame.corr().to_numpy())
    expected = CovarianceScattering(graph=weights).fit_transform(frame)
    np.fill_diagonal(weights, value)
    assert_allclose(CovarianceScattering(graph=weights).fit_transform(frame), expected)


def test_a_wide_table_has_a_response_for_each_column_but_fewer_eigenvectors():
    cst = CovarianceScattering().fit(np.random.default_rng(0).normal(size=(30, 64)))
    assert (cst.eigenvectors_.shape, cst.responses_.shape) == ((29, 64), (4, 64))
    assert np.ptp(cst.responses_[:, 29:], axis=1).max() == 0


def test_cross_fitting_changes_only_fit_transform_and_equals_the_commands(frame, command, tmp_path):
    frame.to_csv(tmp_path / "rows.csv", index=False)
    command(*"transform rows.csv --aggregation norm --cross-fit 10 --out features.csv".split())
    cst = CovarianceScattering(aggregation="norm", cross_fit=10)
    plain = CovarianceScattering(aggregation="norm").fit_transform(frame)
    crossed = cst.fit_transform(frame)
    assert_allclose(crossed, pd.read_csv(tmp_path / "features.csv"), atol=1e-9)
    assert_allclose(cst.transform(frame), plain)
    assert np.abs(crossed - plain).max() > 1e-3


@pytest.mark.parametrize(
    "settings, cause",
    [
        ({"wavelets": "hnan"}, "unknown wavelet family 'hnan'"),
        ({"wavelets": Heat}, "an instance of a WaveletFamily"),
        ({"scales": 2.5}, "scales must be a count"),
        ({"scales": 33}, "from 2 to 32"),
        ({"layers": 12}, 'pruning="energy:tau=0.1"'),
        ({"aggregation": None}, "aggregation must be a spec"),
        ({"precision": "half"}, "'float64' or 'float32'"),
        ({"backend": "indarray"}, "not included"),
    ],
)
def test_a_bad_setting_raises_value_error(frame, settings, cause):
    with pytest.raises(ValueError, match=cause):
        CovarianceScattering(**settings).fit(frame)


@pytest.mark.parametrize("value, text", [(np.nan, "NaN"), (-np.inf, "-inf"), (1e200, "1e")])
def test_a_bad_value_is_named_by_its_index(frame, value, text):
    cst = CovarianceScattering().fit(frame)
    frame.iloc[7, 2] = value
    with pytest.raises(ValueError, match=rf"X\[7, 2\] is {text}"):
        cst.transform(frame)


def test_a_failed_fit_does_not_leave_the_old_model_under_new_columns(frame):
    cst = CovarianceScattering().fit(frame)
    with pytest.raises(ValueError, match="every column is constant"):
        cst.fit(np.ones((4, 5)))
    with pytest.raises(NotFittedError):
        cst.transform(frame)


def test_a_note_is_a_warning_in_pythons_terms_at_the_callers_line(frame):
    with pytest.warns(covscatter.CovarianceScatteringWarning, match='operator="log"') as caught:
        CovarianceScattering("meyer", 12).fit(frame)
    assert caught[0].filename == __file__


def test_an_error_advises_pythons_option(frame):
    with pytest.raises(ValueError, match="give it with graph=$"):
        CovarianceScattering(estimator="graph").fit(frame)


def test_only_a_fitted_transform_shows_its_filters(frame):
    cst = CovarianceScattering()
    assert "<svg" not in cst._repr_mimebundle_()["text/html"]
    assert "<svg" in cst.fit(frame)._repr_mimebundle_()["text/html"]


def test_java_keeps_neither_the_rows_nor_their_features(frame):
    rows = frame.to_numpy().copy()
    features = CovarianceScattering().fit(rows.copy()).transform(rows)
    references = weakref.ref(rows), weakref.ref(features)
    del rows, features
    assert [reference() for reference in references] == [None, None]


def test_an_output_of_over_four_gibibytes_is_right():
    rows = np.random.default_rng(0).normal(size=(200_000, 32))
    cst = CovarianceScattering("diffusion", layers=4).fit(rows[:500])
    features = cst.transform(rows)
    assert features.nbytes > 1 << 32
    some = np.r_[0:len(rows):997, len(rows) - 1]
    assert_allclose(features[some], cst.transform(rows[some]), atol=1e-12)
    assert_allclose(features[:, 0], (rows[:, 0] - rows[:500, 0].mean()) / rows[:500, 0].std())
    assert features[:, -1].all()
