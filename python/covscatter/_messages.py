"""Turns the library's notes and errors into Python's terms."""

import re
import warnings
from collections.abc import Iterable

_PYTHON_TERMS = [
    (r"the family hann-adaptive, the operator log", 'wavelets="hann-adaptive", operator="log"'),
    (r"pruning such as (energy:tau=0\.1)", r'pruning="\1"'),
    (r"the estimator sample or ledoit-wolf", 'estimator="sample" or "ledoit-wolf"'),
    (r"use the estimator sample", 'use estimator="sample"'),
    (r"give it with graph\(\)", "give it as graph="),
    (r"raise -Xmx", "raise -Xmx in COVSCATTER_JAVA_OPTS"),
    (r"heap \(-Xmx\)", "heap (-Xmx in COVSCATTER_JAVA_OPTS)"),
    (r"add its jar to the class path", "give its jar to covscatter.add_plugins"),
    (r"needs ND4J on the class path.*", "needs ND4J's own runtime, which is not included"),
    (r"as after withCovarianceOf", "since it was replaced"),
    (r"give classes\(\)", "give y as texts"),
    (r"\bgroup\(\)", "groups="),
    (r"; evaluate with metric\(\).*| give order\(\) if the rows are in time order, or", ""),
    (r"does response\(\) use", "does responses() use"),
    (r"ignoresSpectrum\(\)", "ignores_spectrum"),
    (r"org\.covscatter\.python\.internal\.PythonFamily", "your Python family"),
    (r"java\.lang\.IllegalStateException: (.*?)(?: at org\.covscatter\S*)?$", r"\1"),
    (r"with --seed (\d+)", r"with seed=\1"),
    (r"again: --claims (\S+) --case '(.*)'", r"again: claims=['\1'], case='\2'"),
]


class CovarianceScatteringWarning(UserWarning):
    """A note for the user, such as that a fitted filter is 0 on the whole spectrum."""


def in_python_terms(text: str) -> str:
    for java, python in _PYTHON_TERMS:
        text = re.sub(java, python, text, flags=re.MULTILINE)
    return text


def warn_of(notes: Iterable[object], stacklevel: int = 3) -> None:
    for note in dict.fromkeys(map(str, notes)):
        warnings.warn(in_python_terms(note), CovarianceScatteringWarning, stacklevel=stacklevel)
