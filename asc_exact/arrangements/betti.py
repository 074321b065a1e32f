"""Graded Betti numbers of R/I, as the homology of a Koszul complex."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, count

import numpy as np

from asc_exact.algebra import matrices, modular
from asc_exact.algebra.limits import check_matrix
from asc_exact.algebra.matrices import IntegerArray, echelon, integer_array, pivots, product
from asc_exact.algebra.monomials import monomial_count, product_table
from asc_exact.algebra.progress import progress
from asc_exact.algebra.randomness import Stream
from asc_exact.algebra.veronese import veronese_array
from asc_exact.arrangements.core import Core, core_of, interpolation_set
from asc_exact.arrangements.genericity import Members
from asc_exact.arrangements.hilbert import core_series, regularity_bound, times_one_minus_t
from asc_exact.arrangements.subspace import basis_array

Position = tuple[int, int]


@dataclass(frozen=True, eq=False, repr=False)
class BettiTable(Mapping[Position, int]):
    """A mapping from (i, j) to the non-zero Betti numbers, printed as Macaulay2 prints it."""

    _entries: tuple[tuple[Position, int], ...]

    def __getitem__(self, position: Position) -> int:
        return dict(self._entries)[position]

    def __iter__(self) -> Iterator[Position]:
        return (position for position, _ in self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __hash__(self) -> int:
        return hash(self._entries)

    def _cells(self) -> list[list[str]]:
        columns = range(max(i for i, _ in self) + 1)
        totals = [sum(beta for (i, _), beta in self._entries if i == c) for c in columns]
        rows = [
            [f"{row}:", *(str(self.get((i, i + row), ".")) for i in columns)]
            for row in range(max(j - i for i, j in self) + 1)
        ]
        return [["", *map(str, columns)], ["total:", *map(str, totals)], *rows]

    def __repr__(self) -> str:
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        return "\n".join(" ".join(map(str.rjust, row, widths)) for row in cells)

    def _repr_latex_(self) -> str:
        cells = self._cells()
        body = r" \\ ".join(" & ".join([rf"\text{{{name}}}", *row]) for name, *row in cells)
        return rf"$\begin{{array}}{{{'r' * len(cells[0])}}}{body}\end{{array}}$"


def betti_table(members: Members) -> BettiTable:
    """The Betti table of R/I."""
    core = core_of(members)
    table: Counter[Position] = Counter()
    # The linear forms in I tensor the core's resolution with their own Koszul complex.
    for (i, j), beta in _core_table(core).items():
        for k in range(core.linear_forms + 1):
            table[i + k, j + k] += beta * math.comb(core.linear_forms, k)
    return BettiTable(tuple(sorted((+table).items())))


@lru_cache(maxsize=64)
def _core_table(core: Core) -> dict[Position, int]:
    """Betti numbers from N = R/(I + l), where l is a linear form that vanishes on no component.

    N has the same Betti numbers over one variable fewer. The map (i, k) of its Koszul complex
    goes from Lambda^i (x) N_k to Lambda^(i-1) (x) N_(k+1).
    """
    if core.ambient_dim == 0:
        return {(0, 0): 1}
    if core.is_hypersurface:
        return {(0, 0): 1, (1, len(core.components)): 1}
    n_variables = core.ambient_dim - 1
    last_row = regularity_bound(core) - 1
    series = core_series(core)
    dims = [series.coefficient(k) - series.coefficient(k - 1) for k in range(last_row + 1)]
    maps = [(i, k) for k in range(last_row) for i in range(1, n_variables + 1)]
    for i, k in maps:
        shape = math.comb(n_variables, i - 1) * dims[k + 1], math.comb(n_variables, i) * dims[k]
        check_matrix(*shape, "a map of the Koszul complex")
    euler = times_one_minus_t(series.numerator, core.ambient_dim - series.pole)
    actions = _multiplications(core, last_row)

    prime = next(modular.primes())
    ranks = {
        (i, k): modular.rank(_koszul_map(modular.reduce(actions[k], prime), i) % prime, prime)
        for i, k in progress(maps, "Betti table")
    }
    # A modular rank that is too low inflates the Betti numbers at both ends of its map. So it is
    # proved when either is zero, and is done again over Q otherwise.
    upper = _homology(n_variables, dims, ranks, euler)
    for i, k in maps:
        if upper[i, i + k] and upper[i - 1, i + k]:
            ranks[i, k] = matrices.rank(_koszul_map(actions[k], i))
    return _homology(n_variables, dims, ranks, euler)


def _homology(
    n_variables: int, dims: list[int], ranks: dict[Position, int], euler: list[int]
) -> dict[Position, int]:
    """The table. Its last row needs no maps: the Hilbert series fixes each alternating sum."""
    last_row = len(dims) - 1
    table = {
        (i, i + k): math.comb(n_variables, i) * dims[k]
        - ranks.get((i, k), 0)
        - ranks.get((i + 1, k - 1), 0)
        for k in range(last_row)
        for i in range(n_variables + 1)
    }
    for i in range(n_variables + 1):
        j = i + last_row
        others = sum((-1) ** h * table.get((h, j), 0) for h in range(i + 1, n_variables + 1))
        table[i, j] = (-1) ** i * ((euler[j] if j < len(euler) else 0) - others)
    return table


def _multiplications(core: Core, top: int) -> list[IntegerArray]:
    """For each k < ``top``, an array whose slice j is multiplication by x_j on N_k."""
    n_variables = core.ambient_dim - 1
    divisor = _nonzero_divisor(core)
    actions = []
    standard = [0]
    for degree in progress(range(1, top + 1), "quotient ring"):
        points = interpolation_set(core.components, degree)
        points = np.hstack([product(points, divisor), points[:, 1:]])
        # With l as the first variable its multiples are the first columns. The echelon rows that
        # begin after them give the other monomials' coordinates in N.
        start = monomial_count(core.ambient_dim, degree - 1)
        rows = [
            row[start:] for row in echelon(veronese_array(points, degree)) if not any(row[:start])
        ]
        coordinates = integer_array(rows, monomial_count(n_variables, degree))
        targets = product_table(n_variables, degree - 1)[:, standard]
        actions.append(coordinates[:, targets].transpose(1, 0, 2))
        standard = pivots(rows)
    return actions


def _nonzero_divisor(core: Core) -> IntegerArray:
    """A column with a small linear form x1 + ... that vanishes on no component."""
    stream = Stream(0, "non-zero divisor")
    candidates = (
        integer_array(
            [(1, *stream.vector(core.ambient_dim - 1, (size + 3) // 4))], core.ambient_dim
        ).T
        for size in count()
    )
    return next(
        c for c in candidates if all(product(basis_array(s), c).any() for s in core.components)
    )


def _koszul_map(action: IntegerArray, i: int) -> IntegerArray:
    """The differential out of the i-th exterior power, for one degree's multiplications."""
    n_variables, height, width = action.shape
    faces = {face: row for row, face in enumerate(combinations(range(n_variables), i - 1))}
    n_wedges = math.comb(n_variables, i)
    blocks = np.zeros((len(faces), height, n_wedges, width), dtype=action.dtype)
    for column, wedge in enumerate(combinations(range(n_variables), i)):
        for place, variable in enumerate(wedge):
            face = wedge[:place] + wedge[place + 1 :]
            blocks[faces[face], :, column, :] = (-1) ** place * action[variable]
    return blocks.reshape(len(faces) * height, n_wedges * width)
