"""Covariance scattering transforms: untrained, stable features for tables of correlated columns.

The mathematics runs in Java, which starts on first use.
"""

from ._family import WaveletFamily
from ._files import load
from ._jvm import add_plugins
from ._messages import CovarianceScatteringWarning
from ._reports import Inspection, Profile, Verification, profile, verify
from ._trained import TrainedModel
from ._transformer import CovarianceScattering

__all__ = [
    "CovarianceScattering",
    "CovarianceScatteringWarning",
    "Inspection",
    "Profile",
    "TrainedModel",
    "Verification",
    "WaveletFamily",
    "add_plugins",
    "load",
    "profile",
    "verify",
]
