"""The one reader of point files."""

import io
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from asc_exact.algebra.rationals import is_decimal, parse_rational
from asc_exact.io.files import PathLike, read_bytes
from asc_exact.io.point_table import PointTable

__all__ = ["PointTable", "read_points"]


def read_points(
    source: PathLike,
    *,
    columns: str | Sequence[int | str] | None = None,
    transpose: bool = False,
) -> PointTable:
    """Read points from a comma-separated or .npy file, or from standard input for ``-``."""
    data = read_bytes(source)
    if data.startswith(b"\x93NUMPY"):
        array = np.load(io.BytesIO(data))
        return PointTable(array.T if transpose else array)
    rows = []
    skipped: tuple[str, ...] = ()
    for number, line in enumerate(data.decode("utf-8-sig", "replace").splitlines(), 1):
        cells = line.replace(",", " ").split()
        if number == 1 and cells and all(cell[0].isalpha() for cell in cells):
            skipped = ("the header",)
        elif cells:
            exact = [parse_rational(c, f"row {number}, column {j}") for j, c in enumerate(cells, 1)]
            pairs = zip(cells, exact, strict=True)
            rows.append(tuple(Decimal(c) if is_decimal(c) else x for c, x in pairs))
    return PointTable(tuple(zip(*rows, strict=True) if transpose else rows), skipped)
