"""Arrangements rich in accidents, and their invariants by brute force in plain SymPy."""

import math
import sys
from itertools import combinations, product

import sympy
from hypothesis import strategies as st

from tests.constructions import combine, hilbert_value, rank, veronese_rows


@st.composite
def bases(draw, max_ambient_dim=4, max_members=5):
    """Independent rows for each member. Most rows are shared, so members meet, nest and repeat."""
    rng = draw(st.randoms(use_true_random=True))
    size = rng.choice([2, *range(3, max_ambient_dim + 1), max_ambient_dim, max_ambient_dim])
    entry, spare = rng.choice([1, 2, 5]), rng.choice([1, 3, 12])
    pool = [[int(i == j) for j in range(size)] for i in range(size)]
    pool += [[rng.randint(-entry, entry) for _ in range(size)] for _ in range(spare)]
    top = max(size - rng.choice([1, 2, 2]), 1)
    members = []
    for _ in range(rng.choice([1, *range(2, max_members + 1), max_members, max_members])):
        rows = []
        while not rows or rank(rows) < len(rows):
            rows = rng.sample(pool, max(rng.randint(1, top), rng.randint(1, top)))
        members.append(rows)
    return members


def normals(basis):
    vectors = sympy.Matrix(basis).nullspace()
    return [[int(e * math.lcm(*(f.q for f in v))) for e in v] for v in vectors]


def subsets(n, smallest=0):
    return (subset for size in range(smallest, n + 1) for subset in combinations(range(n), size))


def betti_numbers(members):
    """The homology of the Koszul complex of R/I, with forms given by their values on a grid."""
    size, n = len(members[0][0]), len(members)
    points = [
        combine([1, *weights], basis)
        for basis in members
        for weights in product(range(n + 1), repeat=len(basis) - 1)
        if sum(weights) <= n
    ]

    def differential(i, k):
        if k < 0 or not 1 <= i <= size:
            return 0
        return rank(
            [
                [
                    sum(
                        (-1) ** place * point[j] * value
                        for place, j in enumerate(wedge)
                        if wedge[:place] + wedge[place + 1 :] == face
                    )
                    for face in combinations(range(size), i - 1)
                    for point, value in zip(points, values, strict=True)
                ]
                for wedge in combinations(range(size), i)
                for values in zip(*veronese_rows(points, k), strict=True)
            ]
        )

    ranks = {(i, k): differential(i, k) for i in range(size + 2) for k in range(-1, n)}
    dims = [1, *(hilbert_value(members, k) for k in range(1, n))]
    table = {
        (i, i + k): math.comb(size, i) * dims[k] - ranks[i, k] - ranks[i + 1, k - 1]
        for i in range(size + 1)
        for k in range(n)
    }
    return {position: beta for position, beta in table.items() if beta}


def forget():
    """Empty the package's caches, which would hide a change of primes or of limits."""
    for name, module in list(sys.modules.items()):
        if name.startswith("asc_exact.arrangements"):
            for value in vars(module).values():
                getattr(value, "cache_clear", lambda: None)()
