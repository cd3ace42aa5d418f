"""Covariance scattering transforms: untrained, stable features for tables of correlated columns.

The mathematics runs in Java, which starts on first use.
"""

import importlib
from types import ModuleType

from ._aggregation import Aggregation
from ._estimator import Estimator
from ._family import WaveletFamily
from ._files import load
from ._jvm import add_plugins, library_version
from ._messages import CovarianceScatteringWarning
from ._predictors import CstClassifier, CstRegressor
from ._reports import Evaluation, Inspection, Profile, SuiteResult, Verification
from ._studies import evaluate, profile, suite
from ._trained import TrainedModel
from ._transformer import CovarianceScattering
from ._verify import verify

__version__ = library_version()

__all__ = [
    "Aggregation",
    "CovarianceScattering",
    "CovarianceScatteringWarning",
    "CstClassifier",
    "CstRegressor",
    "Estimator",
    "Evaluation",
    "Inspection",
    "Profile",
    "SuiteResult",
    "TrainedModel",
    "Verification",
    "WaveletFamily",
    "add_plugins",
    "evaluate",
    "load",
    "profile",
    "suite",
    "verify",
]


def __getattr__(name: str) -> ModuleType:
    """Imports ``covscatter.torch`` on first use, since PyTorch is optional."""
    if name != "torch":
        raise AttributeError(f"module 'covscatter' has no attribute {name!r}")
    return importlib.import_module(".torch", __name__)
