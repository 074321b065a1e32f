"""The exact algebra of subspace arrangements."""

import importlib
from typing import Any

from asc_exact.algebra.limits import limits
from asc_exact.errors import AscError, GeneralPositionError, InputError, LimitError

_LAZY = {
    "numeric.fsasc": "FSASC",
    "numeric.sasc": "SASCA SASCD",
    "numeric.rivals": "SSC LRR LRSC LSR",
    "numeric.measures": "clustering_error intra_cluster_connectivity inter_cluster_connectivity",
    "numeric.motion": "segment_motion",
    "numeric.rounding": "round_to_arrangement",
    "io.hopkins": "read_hopkins",
    "io.points": "read_points",
}


def __getattr__(name: str) -> Any:
    for module, names in _LAZY.items():
        if name in names.split():
            return getattr(importlib.import_module(f"asc_exact.{module}"), name)
    raise AttributeError(f"module 'asc_exact' has no attribute {name!r}")


__all__ = ["AscError", "GeneralPositionError", "InputError", "LimitError", "limits"]
