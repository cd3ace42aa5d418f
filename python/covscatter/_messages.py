"""Issues the library's notes as Python's warnings. Java's ``PythonWording`` has worded them."""

import warnings
from collections.abc import Iterable


class CovarianceScatteringWarning(UserWarning):
    """A note for the user, such as that a fitted filter is 0 on the whole spectrum."""


def warn_of(texts: Iterable[object], stacklevel: int = 3) -> None:
    for text in dict.fromkeys(map(str, texts)):
        warnings.warn(text, CovarianceScatteringWarning, stacklevel=stacklevel)
