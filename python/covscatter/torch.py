"""A fitted transform as a PyTorch module. It needs PyTorch, which the package doesn't install."""

import math
from typing import Any

import torch

from ._arrays import from_matrix, from_vector
from ._calls import bridge
from ._jvm import java
from ._transformer import CovarianceScattering

_NONLINEARITIES = ("abs", "relu", "tanh", "split")
_AGGREGATIONS = (
    "identity", "mean", "norm", "moments", "summary", "quantiles", "groups", "lowpass", "windows"
)
_COSINES = 4


class Scattering(torch.nn.Module):
    """Maps rows of N columns to the features that ``fitted.transform`` gives, differentiably.

    The input may have any leading axes. The module is plain PyTorch, in float64 until you convert
    it, and needs no Java once it is made.

    With ``learnable=True``, the parameter ``mixing`` adds to each kernel a weighted sum of the
    fitted kernels and of four cosines of the eigenvalue. It starts at 0. Each kernel so stays a
    smooth function of the eigenvalue, which is what keeps the features stable.
    """

    centres: torch.Tensor
    divisors: torch.Tensor
    eigenvectors: torch.Tensor
    kernels: torch.Tensor
    cosines: torch.Tensor
    constants: torch.Tensor
    ranks: torch.Tensor

    def __init__(self, fitted: CovarianceScattering, learnable: bool = False) -> None:
        super().__init__()
        if not isinstance(fitted, CovarianceScattering):
            raise ValueError(f"expected a fitted CovarianceScattering, but got {fitted!r}")
        self.nonlinearity, self.aggregation, arrays = fitted._use(_export)
        for name, values in arrays.items():
            self.register_buffer(name, torch.as_tensor(values))
        self.n_features_out = fitted.n_features_out_
        # Each node after the root, as its parent's index, its scale and its branch.
        index = {path: node for node, path in enumerate(fitted.paths_)}
        self.nodes = [
            (index[path[:-1]], *(path[-1] if isinstance(path[-1], tuple) else (path[-1], 0)))
            for path in fitted.paths_[1:]
        ]
        scales = len(self.kernels)
        zeros = torch.zeros(scales, scales + _COSINES, dtype=torch.float64)
        self.mixing = torch.nn.Parameter(zeros) if learnable else None

    def responses(self) -> torch.Tensor:
        """Returns each kernel's present value at each eigenvalue, with a row for each scale."""
        if self.mixing is None:
            return self.kernels
        return self.kernels + self.mixing @ torch.cat([self.kernels, self.cosines])

    def forward(self, rows: torch.Tensor) -> torch.Tensor:
        if rows.shape[-1] != len(self.centres):
            raise ValueError(f"expected {len(self.centres)} columns, but got {rows.shape[-1]}")
        responses = self.responses()
        signals = [(rows - self.centres) / self.divisors]
        last_parent = last_scale = -1
        for parent, scale, branch in self.nodes:
            # A parent's children are adjacent, and share its coordinates.
            if parent != last_parent:
                coordinates = signals[parent] @ self.eigenvectors.T
            if (parent, scale) != (last_parent, last_scale):
                filtered = self._filter(signals[parent], responses[scale], coordinates)
            last_parent, last_scale = parent, scale
            signals.append(self._rectify(filtered, branch))
        return self._aggregate(torch.stack(signals, dim=-2), responses).flatten(-2)

    def _filter(
        self, signals: torch.Tensor, response: torch.Tensor, coordinates: torch.Tensor
    ) -> torch.Tensor:
        # A wide table's directions without an eigenvector all share the last response.
        rest = response[-1]
        excess = response[:len(self.eigenvectors)] - rest
        return rest * signals + (coordinates * excess) @ self.eigenvectors

    def _rectify(self, values: torch.Tensor, branch: int) -> torch.Tensor:
        if self.nonlinearity in ("relu", "split"):
            return torch.relu(-values if branch else values)
        return values.abs() if self.nonlinearity == "abs" else values.tanh()

    def _aggregate(self, nodes: torch.Tensor, responses: torch.Tensor) -> torch.Tensor:
        if self.aggregation == "identity":
            return nodes
        if self.aggregation in ("lowpass", "windows"):
            response = responses[0] if self.aggregation == "lowpass" else self.constants
            return self._filter(nodes, response, nodes @ self.eigenvectors.T)
        if self.aggregation == "groups":
            return nodes @ self.constants
        if self.aggregation == "quantiles":
            below, above = nodes.sort(dim=-1).values[..., self.ranks].unbind(-2)
            return torch.lerp(below, above, self.constants)
        mean = nodes.mean(-1, keepdim=True)
        if self.aggregation == "mean":
            return mean
        if self.aggregation == "moments":
            return torch.cat([mean, _root_mean_square(nodes - mean)], dim=-1)
        if self.aggregation == "norm":
            return _root_mean_square(nodes)
        return torch.cat([mean, _root_mean_square(nodes), nodes.amax(-1, keepdim=True)], dim=-1)


def _root_mean_square(nodes: torch.Tensor) -> torch.Tensor:
    # Unlike a square root, the norm has the gradient 0 at a node of zeros.
    norms: torch.Tensor = torch.linalg.vector_norm(nodes, dim=-1, keepdim=True)
    return norms / math.sqrt(nodes.shape[-1])


def _export(cst: Any) -> tuple[str, str, dict[str, Any]]:
    """Returns the names of a Java transform's nonlinearity and aggregation, and its arrays."""
    settings = cst.settings()
    nonlinearity = _built_in("Nonlinearity", str(settings.nonlinearity()), _NONLINEARITIES)
    aggregation = _built_in("Aggregation", str(settings.aggregation()), _AGGREGATIONS)
    parameter = str(settings.aggregation()).partition("=")[2]
    lam = torch.as_tensor(from_vector(cst.eigenvalues()))
    constants: Any = lam[:0]
    ranks = lam[:0]
    if aggregation == "windows":
        gaps = lam[lam > 1e-10]
        constants = torch.exp(-lam / ((gaps.min() if len(gaps) else 1) * int(parameter) ** 2))
    elif aggregation == "quantiles":
        places = lam.new_tensor([float(level) for level in parameter.split("/")]) * (len(lam) - 1)
        constants, ranks = places.frac(), torch.stack([places.floor(), places.ceil()])
    elif aggregation == "groups":
        constants = from_matrix(bridge().matrixOfAggregation(cst))
    scaled = bool(settings.standardize())
    return nonlinearity, aggregation, {
        "centres": from_vector(cst.columnMeans()) if scaled else torch.zeros_like(lam),
        "divisors": from_vector(cst.columnDeviations()) if scaled else torch.ones_like(lam),
        "eigenvectors": from_matrix(cst.spectrum().eigenvectors()),
        "kernels": from_matrix(cst.responses()),
        "cosines": torch.cos(torch.arange(_COSINES)[:, None] * (math.pi * lam / cst.gamma())),
        "constants": constants,
        # Integers stay exact when the layer is converted to a lower precision.
        "ranks": ranks.long(),
    }


def _built_in(kind: str, spec: str, covered: tuple[str, ...]) -> str:
    name = spec.partition(":")[0]
    if name not in covered or not bridge().isBuiltIn(java(".spi." + kind).class_, spec):
        raise ValueError(
            f"the PyTorch layer lacks the {kind.lower()} '{name}'; it has the built-in "
            + ", ".join(covered)
        )
    return name
