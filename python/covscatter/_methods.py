"""Turns the methods that a user lists into specs, and into the Python code that those name."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from ._family import WaveletFamily
from ._fingerprint import fingerprint
from ._plugin import Bindings, Offered, Plugin
from ._rivals import Rival

Method = Any
"""A spec, a ``WaveletFamily``, or a scikit-learn classifier or regressor."""


class Methods:
    """The methods of one study or suite. ``specs`` has each one's spec, by its name."""

    def __init__(self, methods: Any, plugins: Iterable[Plugin]) -> None:
        self.bindings = Bindings(plugins)
        self.rivals: list[Rival] = []
        self.specs: dict[str, str] = {}
        self._added: list[tuple[object, str]] = []
        if isinstance(methods, Mapping):
            for name, method in methods.items():
                self._add(method, str(name))
        else:
            single = isinstance(methods, str) or hasattr(methods, "get_params")
            for method in [methods] if single else methods:
                self._add(method, None)

    def name_of(self, method: Method) -> str:
        """Returns the name of a reference, which is added if it is an object that isn't listed."""
        if isinstance(method, str):
            return method
        names = [name for added, name in self._added if added is method]
        return names[0] if names else self._add(method, None)

    @property
    def offered(self) -> list[Offered]:
        return [*self.bindings.offered, *self.rivals]

    def fingerprint(self, spec: str) -> str | None:
        """Returns a checksum of the Python code that a method runs, if it names any."""
        for rival in self.rivals:
            if rival.name == spec:
                return fingerprint(rival.estimator)
        sources = [binding.source for binding in self.bindings.offered]
        words = re.split(r"[:=,|\s]+", spec)
        named = [source for source in sources if source.name in words]
        # The method auto searches every family, named or not.
        families = [source for source in sources if isinstance(source, WaveletFamily)]
        return fingerprint(named + families * ("auto" in words)) if named else None

    def _add(self, method: Method, name: str | None) -> str:
        if isinstance(method, (str, WaveletFamily)):
            spec = self.bindings.spec(method)
        elif hasattr(method, "fit") and hasattr(method, "predict") and not isinstance(method, type):
            stem = re.sub(r"[^A-Za-z0-9_.-]+", "-", name or type(method).__name__).strip("-_.")
            spec, taken = stem or "estimator", {rival.name for rival in self.rivals}
            spec += f"-{len(taken) + 1}" * (spec in taken)
            self.rivals.append(Rival(spec, method))
        else:
            raise ValueError(
                "a method is a spec, a WaveletFamily, or an instance of a scikit-learn classifier "
                f"or regressor, but got {method!r}"
            )
        self.specs[name or spec] = spec
        self._added.append((method, name or spec))
        return name or spec
