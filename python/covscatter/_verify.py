"""Tests the theorems, and what plugins declare."""

from collections.abc import Iterable

from numpy.typing import ArrayLike

from ._aggregation import Aggregation
from ._calls import call, java_list, python_wording, warning_texts
from ._estimator import Estimator
from ._jvm import java
from ._messages import warn_of
from ._plugin import Bindings, Plugin, Specs, listed
from ._reports import Verification
from ._tables import table_to_java

_KINDS = {
    "wavelets": ".spi.WaveletFamily",
    "operator": ".spi.CovarianceOperator",
    "nonlinearity": ".spi.Nonlinearity",
    "aggregation": ".spi.Aggregation",
    "pruning": ".spi.PruningPolicy",
    "estimator": ".spi.CovarianceEstimator",
    "claim": ".theory.Claim",
}


def verify(
    wavelets: Specs = (),
    X: ArrayLike | None = None,
    *,
    claims: str | Iterable[str] = (),
    seed: int = 1,
    tries: int | None = None,
    search: bool = False,
    case: str | None = None,
    **settings: str | int | bool | Plugin,
) -> Verification:
    """Tests the theorems and the declarations of some families, or of all that are installed.

    The cases are made up, unless ``X`` gives a table. With ``search``, the worst cases are also
    changed step by step to come closer to each bound. ``case`` takes the text that a failure
    printed, and runs only that case again. The transform's settings vary from case to case, except
    for those that are given, such as ``aggregation="mean"``. A Python ``Aggregation`` or
    ``Estimator`` may be given in that way, or in place of a family.
    """
    accepted = {*_KINDS, "scales", "layers", "standardize", "backend"} - {"claim"}
    if unknown := sorted(settings.keys() - accepted):
        raise TypeError(f"verify() got an unexpected keyword argument {unknown[0]!r}")
    bindings = Bindings()
    specs = [(_kind(plugin, "wavelets"), bindings.spec(plugin)) for plugin in listed(wavelets)]
    specs += [("claim", bindings.spec(name)) for name in listed(claims)]
    for name, value in settings.items():
        if name in _KINDS:
            specs.append((name, bindings.spec(value if isinstance(value, Plugin) else str(value))))

    def work() -> tuple[Verification, list[str]]:
        resolve = java(".spi.Plugins").resolve
        plugins = [resolve(java(_KINDS[kind]).class_, spec) for kind, spec in specs]
        verifier = java(".theory.Verifier").installed().wording(python_wording()).seed(int(seed))
        for name in settings.keys() - _KINDS.keys():
            verifier = getattr(verifier, name)(settings[name])
        verifier = verifier.with_(java_list(plugins))
        verifier = verifier if tries is None else verifier.tries(int(tries))
        verifier = verifier if X is None else verifier.data(table_to_java(X))
        verifier = verifier if case is None else verifier.replay(case)
        findings = (verifier.search() if search else verifier).examine()
        return Verification(findings), warning_texts(findings.detailedNotes())

    verification, notes = call(work, bindings.offered)
    warn_of(notes)
    return verification


def _kind(plugin: object, otherwise: str) -> str:
    if isinstance(plugin, Aggregation):
        return "aggregation"
    return "estimator" if isinstance(plugin, Estimator) else otherwise
