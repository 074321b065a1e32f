"""The points that a file held, with a record of what was left out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from asc_exact.algebra.arguments import counted

Entry = int | Fraction | Decimal
Point = tuple[Entry, ...]


@dataclass(frozen=True, eq=False, repr=False)
class PointTable(Sequence[Point]):
    """An immutable sequence of points, each a tuple of ``int``, ``Fraction`` or ``Decimal``."""

    _rows: tuple[Point, ...] | NDArray[Any]
    skipped: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        """One line: how many points in what dimension were read, and what was skipped."""
        read = f"read {counted(len(self), 'point')} in dimension {len(self[0])}"
        return f"{read}; skipped {', '.join(self.skipped)}" if self.skipped else read

    def to_array(self) -> NDArray[np.float64]:
        """The points as the rows of a new array of floats."""
        return np.array(self._rows, dtype=np.float64)

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, index: int) -> Point: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Point, ...]: ...
    def __getitem__(self, index: int | slice) -> Point | tuple[Point, ...]:
        if not isinstance(self._rows, np.ndarray):
            return self._rows[index]
        if isinstance(index, slice):
            return tuple(map(_point, self._rows[index]))
        return _point(self._rows[index])

    def __iter__(self) -> Iterator[Point]:
        return map(_point, self._rows) if isinstance(self._rows, np.ndarray) else iter(self._rows)


def _point(row: NDArray[Any]) -> Point:
    return tuple(Decimal(str(x)) for x in row) if row.dtype.kind == "f" else tuple(row.tolist())
