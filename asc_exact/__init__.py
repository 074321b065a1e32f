"""The exact algebra of subspace arrangements."""

import importlib
from typing import Any

from asc_exact.algebra.forms import FormSpace
from asc_exact.algebra.limits import limits
from asc_exact.algebra.linear_ideals import LinearIdeal
from asc_exact.algebra.polynomials import gradient
from asc_exact.algebra.veronese import vanishing_ideal, veronese
from asc_exact.arrangements.affine import AffineSubspace
from asc_exact.arrangements.arrangement import Arrangement
from asc_exact.arrangements.subspace import Subspace
from asc_exact.decomposition.certificate import Certificate
from asc_exact.decomposition.filtration import Filtration
from asc_exact.decomposition.from_ideal import components_from_ideal
from asc_exact.decomposition.interface import adf, certify, fasc
from asc_exact.decomposition.result import Decomposition
from asc_exact.errors import AscError, GeneralPositionError, InputError, LimitError
from asc_exact.io.checking import check
from asc_exact.io.documents import from_json, load, save, to_json

_LAZY = {
    "numeric.fsasc": "FSASC",
    "numeric.sasc": "SASCA SASCD",
    "numeric.rivals": "SSC LRR LRSC LSR",
    "numeric.measures": "clustering_error intra_cluster_connectivity inter_cluster_connectivity",
    "numeric.motion": "segment_motion",
    "numeric.rounding": "round_to_arrangement",
    "io.hopkins": "read_hopkins",
    "io.points": "read_points",
    "arrangements.generation": "random_arrangement",
    "arrangements.sampling": "Sample",
    "numeric.noise": "add_noise",
    "io.answers": "score",
    "io.export": "export",
    "decomposition.hyperplanes": "hyperplane_asc",
    "decomposition.equal_dimensions": "equal_dimension_asc",
    "decomposition.differentiation": "differentiation_asc",
    "decomposition.recursive": "recursive_asc",
    "decomposition.geometric": "geometric_fasc",
    "theorems.verification": "verify",
    "theorems.check": "Check",
    "theorems.counterexamples": "find_counterexample",
}


def __getattr__(name: str) -> Any:
    if name == "catalogue":
        return importlib.import_module("asc_exact.arrangements.catalogue")
    if name in ("plot", "testing"):
        return importlib.import_module(f"asc_exact.{name}")
    for module, names in _LAZY.items():
        if name in names.split():
            return getattr(importlib.import_module(f"asc_exact.{module}"), name)
    raise AttributeError(f"module 'asc_exact' has no attribute {name!r}")


__all__ = [
    "AffineSubspace",
    "Arrangement",
    "AscError",
    "Certificate",
    "Decomposition",
    "Filtration",
    "FormSpace",
    "GeneralPositionError",
    "InputError",
    "LimitError",
    "LinearIdeal",
    "Subspace",
    "adf",
    "certify",
    "check",
    "components_from_ideal",
    "fasc",
    "from_json",
    "gradient",
    "limits",
    "load",
    "save",
    "to_json",
    "vanishing_ideal",
    "veronese",
]
