
import numpy as np
import pytest
from families import Heat
from numpy.testing import assert_allclose
from steps import Spread

import covscatter
from covscatter import CovarianceScattering

torch = pytest.importorskip("torch")

AGGREGATIONS = [
    "identity", "mean", "norm", "moments", "summary", "quantiles", "quantiles:levels=0/0.3/1",
    "groups:columns=c0+c1/c2", "lowpass", "windows", "windows:count=2",
]
LOCAL = {
    "wavelets": "heat-bands", "estimator": "neighbours", "nonlinearity": "split",
    "pruning": "descending", "standardize": False, "aggregation": "windows:count=2",
}
SETTINGS = [
    *({"aggregation": spec} for spec in AGGREGATIONS),
    *({"nonlinearity": name} for name in ("abs", "relu", "tanh", "split")),
    *({"operator": name, "wavelets": "monic"} for name in ("normalized", "log")),
    {"pruning": "energy:tau=0.3", "wavelets": "diffusion"},
    {"wavelets": Heat(), "estimator": "ledoit-wolf"},
    {"layers": 1},
    LOCAL,
]


@pytest.fixture(params=["cpu", "cuda"] if torch.cuda.is_available() else ["cpu"])
def device(request):
    return request.param


def walks(count, seed):
    return np.random.default_rng(seed).normal(size=(count, 9)).cumsum(axis=1) * 3 + 5


@pytest.mark.parametrize("count", [60, 6], ids=["tall", "wide"])
@pytest.mark.parametrize("settings", SETTINGS, ids=str)
def test_the_layer_equals_transform_and_has_its_gradient(settings, count, device):
    fitted = CovarianceScattering(**{"layers": 3, **settings}).fit(walks(count, 0))
    rows = torch.tensor(walks(7, 1), requires_grad=True)
    features = covscatter.torch.Scattering(fitted).to(device)(rows.to(device)).cpu()
    assert_allclose(features.detach(), fitted.transform(walks(7, 1)), rtol=0, atol=1e-9)
    weights = np.random.default_rng(2).normal(size=features.shape)
    features.backward(torch.tensor(weights))
    assert_allclose(rows.grad, fitted.gradient(walks(7, 1), weights), rtol=0, atol=1e-9)


def test_every_built_in_nonlinearity_and_aggregation_is_among_those(command):
    installed = [line.split()[:2] for line in command("plugins").splitlines()]
    for key in "nonlinearity", "aggregation":
        tested = {settings[key].partition(":")[0] for settings in SETTINGS if key in settings}
        assert {spec.partition(":")[0] for kind, spec in installed if kind == key} == tested


@pytest.mark.parametrize("count", [60, 6], ids=["tall", "wide"])
@pytest.mark.parametrize("settings", [{"aggregation": "summary"}, LOCAL], ids=["hann", "local"])
def test_the_learnable_layer_starts_at_the_bank_and_passes_gradcheck(settings, count, device):
    fitted = CovarianceScattering(scales=3, **settings).fit(walks(count, 0))
    layer = covscatter.torch.Scattering(fitted, learnable=True).to(device)
    rows = torch.tensor(walks(2, 1), device=device, requires_grad=True)
    assert_allclose(layer(rows).detach().cpu(), fitted.transform(walks(2, 1)), rtol=0, atol=1e-9)

    def features(rows, mixing):
        return torch.func.functional_call(layer, {"mixing": mixing}, rows)

    mixing = torch.tensor(np.random.default_rng(2).normal(0, 0.1, (3, 7)), device=device)
    assert torch.autograd.gradcheck(features, (rows, mixing.requires_grad_()))


def test_the_parameters_do_not_grow_with_the_columns():
    rows = np.random.default_rng(0).normal(size=(300, 200))
    fitted = CovarianceScattering().fit(rows)
    assert not list(covscatter.torch.Scattering(fitted).parameters())
    layer = covscatter.torch.Scattering(fitted, learnable=True)
    assert [parameter.shape for parameter in layer.parameters()] == [(4, 8)]


def test_it_takes_leading_axes_another_precision_and_another_device():
    fitted = CovarianceScattering(aggregation="moments").fit(walks(60, 0))
    layer, rows = covscatter.torch.Scattering(fitted).float(), torch.tensor(walks(6, 1)).float()
    features = layer(rows.reshape(2, 3, 9))
    assert features.dtype == torch.float32
    assert_allclose(features.reshape(6, -1), fitted.transform(walks(6, 1)), atol=1e-5)
    # This device holds only shapes, and refuses a tensor that was left on the CPU.
    assert layer.to("meta")(rows.to("meta")).shape == (6, layer.n_features_out)


@pytest.mark.parametrize("dtype", [torch.float32, torch.float16, torch.bfloat16], ids=str)
@pytest.mark.parametrize("aggregation", ["quantiles:levels=0/0.3/1", "summary", "windows"])
def test_a_low_precision_costs_only_rounding(aggregation, dtype, device):
    # Neither 16-bit type holds the last column's index, 2499, exactly.
    rows = np.random.default_rng(0).normal(size=(40, 2500))
    fitted = CovarianceScattering(layers=2, aggregation=aggregation).fit(rows)
    layer = covscatter.torch.Scattering(fitted).to(device, dtype)
    features = layer(torch.tensor(rows).to(device, dtype)).double().cpu()
    expected = fitted.transform(rows)
    rounding = torch.finfo(dtype).eps * np.abs(expected).max()
    assert_allclose(features, expected, rtol=0, atol=8 * rounding)


def test_a_saved_layer_needs_no_java(script, tmp_path):
    fitted = CovarianceScattering(**LOCAL).fit(walks(60, 0))
    layer = covscatter.torch.Scattering(fitted, learnable=True)
    expected = torch.tensor(fitted.transform(walks(5, 1)))
    torch.save((layer, torch.tensor(walks(5, 1)), expected), tmp_path / "layer.pt")
    code = """
        import jpype, torch
        layer, rows, expected = torch.load("layer.pt", weights_only=False)
        print(torch.allclose(layer(rows), expected), jpype.isJVMStarted())
    """
    assert script(code) == "True False\n"


def test_another_aggregation_is_refused_by_name(frame):
    with pytest.raises(ValueError, match="lacks the aggregation 'spread'"):
        covscatter.torch.Scattering(CovarianceScattering(aggregation=Spread()).fit(frame))
