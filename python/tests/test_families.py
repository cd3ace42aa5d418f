import numpy as np
import pytest
from families import Diffusion, Heat
from numpy.testing import assert_allclose

import covscatter
from covscatter import CovarianceScattering


def statuses(verification):
    return verification.to_frame().set_index("claim")["status"].to_dict()


def test_a_python_family_gives_the_features_of_its_java_twin(frame):
    ours, built_in = (CovarianceScattering(family, 5, 3) for family in (Diffusion(), "diffusion"))
    assert_allclose(ours.fit_transform(frame), built_in.fit_transform(frame), atol=1e-12)


def test_true_declarations_hold():
    verification = covscatter.verify(Diffusion(), tries=30)
    assert verification.passed
    assert set(statuses(verification).values()) == {"holds"}
    assert "&lt;table&gt;" in verification._repr_html_()


class SlopeOfTheDefault(Heat):
    def lipschitz(self, scales, eigenvalues):
        return np.arange(scales)


class ScaledByItsBatch(Heat):
    def responses(self, scales, lam, eigenvalues):
        return super().responses(scales, lam / (1 + lam.max()), eigenvalues)


class DropsItsRate(Heat):
    def __init__(self, rate=1.0):
        self.rate = 1.0


class ReadsTheSpectrum(Heat):
    ignores_spectrum = True

    def responses(self, scales, lam, eigenvalues):
        return super().responses(scales, lam * eigenvalues.mean(), eigenvalues)


@pytest.mark.parametrize(
    "family, claim, finding",
    [
        (SlopeOfTheDefault(), "lipschitz", "against a bound of"),
        (ScaledByItsBatch(), "well-formed", "among other values of lambda"),
        (DropsItsRate(), "parameters", "and reports 'heat:rate=1.0'"),
        (ReadsTheSpectrum(), "ignores-spectrum", "declares ignores_spectrum, but"),
    ],
)
def test_a_mistake_fails_by_name_and_its_case_fails_again(family, claim, finding):
    verification = covscatter.verify(family, claims=claim)
    assert repr(verification).startswith("Likely cause: the wavelet family heat.")
    assert finding in verification.to_frame()["failure"][0]
    case = verification.values["verdicts"][0]["counterexample"]
    assert not covscatter.verify(family, claims=claim, case=case).passed


def test_a_failure_says_how_to_run_it_again_in_python():
    text = repr(covscatter.verify(SlopeOfTheDefault(), claims="lipschitz", seed=7))
    assert "with seed=7:" in text
    arguments = eval("dict(" + text.split("again: ")[1].splitlines()[0] + ")")
    assert not covscatter.verify(SlopeOfTheDefault(), **arguments).passed


def test_a_verification_names_pythons_methods_and_errors():
    class Flat(Heat):
        def responses(self, scales, lam, eigenvalues):
            return np.ones((scales, len(lam)))

    class Buggy(Heat):
        def lipschitz(self, scales, eigenvalues):
            return [1 // 0]

    with pytest.warns(covscatter.CovarianceScatteringWarning, match=r"does responses\(\) use"):
        covscatter.verify(Flat(), claims="frame", tries=5)
    failure = covscatter.verify(Buggy(), claims="lipschitz", tries=5).to_frame()["failure"][0]
    assert "threw heat raised ZeroDivisionError" in failure
    assert "java" not in failure


def stretched(scales, lam, eigenvalues):
    return np.exp(-np.outer(np.arange(scales), lam) / (1 + eigenvalues.mean()))


class KeepsItInTheInstance(Heat):
    def responses(self, scales, lam, eigenvalues):
        if not hasattr(self, "first"):
            self.first = eigenvalues
        return stretched(scales, lam, self.first)


class KeepsItInTheClass(Heat):
    def responses(self, scales, lam, eigenvalues):
        if not hasattr(self, "first"):
            type(self).first = eigenvalues
        return stretched(scales, lam, self.first)


FIRST = None


def first_of(eigenvalues):
    global FIRST
    FIRST = eigenvalues if FIRST is None else FIRST
    return FIRST


class KeepsItInAGlobal(Heat):
    def responses(self, scales, lam, eigenvalues):
        return stretched(scales, lam, first_of(eigenvalues))


class KeepsOneForEachSize(Heat):
    def responses(self, scales, lam, eigenvalues, seen={}):
        return stretched(scales, lam, seen.setdefault((scales, len(eigenvalues)), eigenvalues))


def keeps_it_in_a_closure():
    seen = []

    class Local(Heat):
        def responses(self, scales, lam, eigenvalues):
            seen.append(eigenvalues)
            return stretched(scales, lam, seen[0])

    return Local


@pytest.mark.parametrize(
    "cls",
    [
        KeepsItInTheInstance,
        KeepsItInTheClass,
        KeepsItInAGlobal,
        KeepsOneForEachSize,
        keeps_it_in_a_closure(),
    ],
)
def test_a_family_that_keeps_its_first_spectrum_fails_even_after_it_was_used(cls, frame):
    CovarianceScattering(cls()).fit(frame)
    for seed in 1, 2:
        verification = covscatter.verify(cls(), claims="repeatable", tries=5, seed=seed)
        assert repr(verification).startswith("Likely cause: the wavelet family heat.")
        assert "with what it was asked first" in verification.to_frame()["failure"][0]


def test_a_cache_that_is_keyed_by_the_spectrum_holds_and_stays_in_place():
    class Caches(Heat):
        seen = {}

        def responses(self, scales, lam, eigenvalues):
            return stretched(scales, lam, self.seen.setdefault(eigenvalues.tobytes(), eigenvalues))

    cache = Caches.seen
    verification = covscatter.verify(Caches(), claims="repeatable", tries=30)
    assert statuses(verification) == {"repeatable": "holds"}
    assert Caches.seen is cache


def test_a_table_and_settings_can_be_given(frame):
    verification = covscatter.verify(
        [Heat(), "hann"], frame, claims="signal-stability", aggregation="mean", layers=3
    )
    assert list(verification.to_frame()["cases"]) == [30, 30]
    with pytest.raises(TypeError, match="agregation"):
        covscatter.verify(Heat(), agregation="mean")


def test_a_bug_raises_with_its_own_traceback(frame):
    class Buggy(Heat):
        def responses(self, scales, lam, eigenvalues):
            return [[1 // (scales - 4)]]

    with pytest.raises(RuntimeError, match="heat raised ZeroDivisionError") as raised:
        CovarianceScattering(Buggy()).fit(frame)
    assert isinstance(raised.value.__cause__, ZeroDivisionError)
    with pytest.raises(RuntimeError, match=r"in the shape \(scales, len\(lam\)\)"):
        CovarianceScattering(Buggy(), 5).fit(frame)


def test_a_family_may_refuse_scales_and_leave_out_paths(frame):
    class Rising(Heat):
        def responses(self, scales, lam, eigenvalues):
            if scales < 3:
                raise ValueError("it needs 3 scales")
            return super().responses(scales, lam, eigenvalues)

        def admits(self, scales, path):
            return list(path) == sorted(set(path))

    assert CovarianceScattering(Rising(), 3, 4).fit(frame).paths_[4:] == [
        (0, 1), (0, 2), (1, 2), (0, 1, 2)
    ]
    assert covscatter.verify(Rising(), claims=["frame", "admitted-paths"], tries=30).passed
    with pytest.raises(ValueError, match="heat: it needs 3 scales"):
        CovarianceScattering(Rising(), 2).fit(frame)


def test_a_profile_scores_a_python_family_as_its_java_twin(frame):
    classes = np.where(frame["a"] > 0, "high", "low")
    result = covscatter.profile(
        [Diffusion(), Heat(), Heat(4.0)], frame, classes, tasks="quiet", draws=2
    )
    errors = result.to_frame().set_index(["task", "method"])["errors"]
    assert errors["quiet", "my-diffusion"] == errors["quiet", "diffusion"]
    assert errors["quiet", "heat:rate=1.0"] != errors["quiet", "heat:rate=4.0"]
    assert len(errors["your table", "heat:rate=4.0"]) == 10
    assert "&lt;svg" in result._repr_html_()


def test_a_profile_advises_no_option_that_python_lacks(frame):
    walk, runs = frame.cumsum(), np.repeat(list("ababab"), 10)
    with pytest.warns(covscatter.CovarianceScatteringWarning) as caught:
        result = covscatter.profile("hann", walk, runs, tasks="none")
    for text in " ".join(str(warning.message) for warning in caught), result._repr_html_():
        assert "groups=" in text
        assert "order(" not in text


def test_a_name_that_is_taken_is_refused_where_names_matter():
    class Hann(Heat):
        name = "hann"

    with pytest.raises(ValueError, match="two wavelet family plugins are named 'hann'"):
        covscatter.profile(Hann(), tasks="quiet", draws=2)
