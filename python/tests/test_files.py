import pickle

import numpy as np
import pandas as pd
import pytest
from families import Heat
from numpy.testing import assert_allclose

import covscatter


def test_the_command_opens_a_model_of_a_python_family(frame, tmp_path, command):
    cst = covscatter.CovarianceScattering(Heat(), layers=3).set_output(transform="pandas")
    cst.fit(frame).save(tmp_path / "heat.cst")
    frame.to_csv(tmp_path / "rows.csv", index=False)
    command("transform", "rows.csv", "--model", "heat.cst", "--out", "features.csv")
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "features.csv"), cst.transform(frame))


def test_a_loaded_transform_needs_its_family_only_to_add_rows(frame, tmp_path, monkeypatch):
    cst = covscatter.CovarianceScattering(Heat(2.0), 5, aggregation="mean").fit(frame[:40])
    monkeypatch.chdir(tmp_path)
    cst.save("heat.cst")
    loaded = covscatter.load(tmp_path / "heat.cst")
    assert (loaded.wavelets, loaded.scales, loaded.aggregation) == ("heat:rate=2.0", 5, "mean")
    assert_allclose(loaded.transform(frame), cst.transform(frame))
    with pytest.raises(ValueError, match="unknown wavelet family 'heat'"):
        loaded.partial_fit(frame[40:])
    with pytest.raises(ValueError, match="and not 'heat:rate=1.0'"):
        covscatter.load("heat.cst", Heat())
    updated = covscatter.load("heat.cst", Heat(2.0)).partial_fit(frame[40:])
    assert_allclose(updated.transform(frame), cst.fit_transform(frame), atol=1e-9)


@pytest.mark.parametrize(
    "name", ["format-2/kernel", "format-2/classifier", "format-3/pooled-classifier"]
)
def test_a_trained_model_predicts_from_its_columns_in_any_order(root, name):
    folder = root / "cst-cli/src/test/resources"
    rows = pd.read_csv(folder / "format-2/rows.csv").iloc[:, ::-1]
    expected = pd.read_csv(folder / f"{name}.csv")
    model = pickle.loads(pickle.dumps(covscatter.load(folder / f"{name}.cst")))
    if model.classes:
        assert list(model.predict(rows)) == list(expected["prediction"].str.lstrip("'"))
        assert_allclose(model.scores(rows), expected.filter(like="score_"), atol=1e-9)
        assert (model.radii(rows) > 0).all()
    else:
        assert_allclose(model.predict(rows), expected["prediction"], atol=1e-9)
        steepest = np.abs(model.gradient(rows)).max()
        assert 0 < steepest and model.inspect().values["predictionBound"] > 0
    with pytest.raises(ValueError, match="lacks 1 of the model's columns"):
        model.predict(rows.drop(columns="a"))
    with pytest.warns(covscatter.CovarianceScatteringWarning, match="8 of 8 rows lie far outside"):
        model.predict(rows[model.columns] + 100)


def test_a_file_that_is_absent_or_damaged_is_refused(tmp_path):
    with pytest.raises(FileNotFoundError):
        covscatter.load(tmp_path / "absent.cst")
    (tmp_path / "damaged.cst").write_bytes(b"PK")
    with pytest.raises(ValueError, match="cut off, damaged, or not a model"):
        covscatter.load(tmp_path / "damaged.cst")
