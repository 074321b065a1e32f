"""Points with a known answer, and an oracle in plain SymPy. Nothing here uses the package."""

import math
from itertools import combinations_with_replacement

import sympy
from sympy.polys.matrices import DomainMatrix

PLANE_AND_TWO_LINES = [[[1, 0, 0], [0, 1, 0]], [[0, 1, 1]], [[1, 0, 1]]]
PLANE_POINTS = [[1, 0, 0], [0, 1, 0], [1, 1, 0], [1, 2, 0], [2, -1, 0], [3, 1, 0]]
EXAMPLE_POINTS = [*PLANE_POINTS, [0, 1, 1], [0, 2, 2], [1, 0, 1], [-3, 0, -3]]
PAPER_DIMS = [
    *[(2, 3, 4), (4, 5, 6), (6, 7, 8), (2, 5, 8)],
    *[(3, 3, 3), (6, 6, 6), (7, 7, 7), (8, 8, 8)],
]


def rank(rows):
    return (
        DomainMatrix.from_list([list(map(int, row)) for row in rows], sympy.ZZ).rank()
        if rows
        else 0
    )


def random_basis(rng, ambient_dim, dim, entry=5):
    while True:
        rows = [[rng.randint(-entry, entry) for _ in range(ambient_dim)] for _ in range(dim)]
        if rank(rows) == dim:
            return rows


def combine(weights, basis):
    return [
        sum(map(math.prod, zip(weights, column, strict=True)))
        for column in zip(*basis, strict=True)
    ]


def points_on(rng, basis, count, weight=9):
    return [combine([rng.randint(-weight, weight) for _ in basis], basis) for _ in range(count)]


def sample(rng, ambient_dim, dims, count, entry=5, weight=9):
    """Random bases, and ``count`` points on each."""
    bases = [random_basis(rng, ambient_dim, dim, entry) for dim in dims]
    return bases, [point for basis in bases for point in points_on(rng, basis, count, weight)]


def veronese_rows(points, degree):
    return [
        [math.prod(c) for c in combinations_with_replacement(point, degree)] for point in points
    ]


def lies_on(point, basis):
    return rank([*basis, point]) == rank(basis)


def hilbert_value(bases, degree):
    """The rank of restriction to the subspaces, by substituting a parametrisation of each."""
    rows = []
    for basis in bases:
        _, *parameters = sympy.ring([f"t{i}" for i in range(len(basis))], sympy.ZZ)
        (images,) = veronese_rows([combine(parameters, basis)], degree)
        monomials = {monomial for image in images for monomial in image}
        rows += [[image.get(monomial, 0) for image in images] for monomial in monomials]
    return rank(rows)


def general_position(points, bases, m):
    """The paper's definition, for bases of subspaces none of which lies in another."""
    return (
        len(bases) <= m
        and all(any(lies_on(point, basis) for basis in bases) for point in points)
        and rank(veronese_rows(points, m)) == hilbert_value(bases, m)
    )
