"""Irreducible components, transversality and linear generality."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from asc_exact.algebra.limits import check_limit
from asc_exact.algebra.matrices import Rows, rank
from asc_exact.arrangements.subspace import Subspace

Members = tuple[Subspace, ...]

# A violation is usually met early. Only a search that outlasts this many subsets, which is
# about a third of a second, is held to the limit on its full size.
_FREE_SUBSETS = 20_000


@dataclass(frozen=True)
class Violation:
    """A smallest subset of the members at which a condition fails.

    Attributes
    ----------
    subset : tuple of int
        Indices into ``Arrangement.subspaces``.
    found, expected : int
        The codimension of their intersection for transversality, or the dimension of their sum
        for linear generality, beside its generic value.
    """

    subset: tuple[int, ...]
    found: int
    expected: int


def irredundant(members: Sequence[Subspace]) -> Members:
    """The members that lie in no other, each once, in the order given."""
    distinct = list(dict.fromkeys(members))
    top = max(member.dim for member in distinct)
    return tuple(
        member
        for member in distinct
        if member.dim == top or not any(member.dim < s.dim and member <= s for s in distinct)
    )


@lru_cache(maxsize=256)
def transversality_violation(members: Members) -> Violation | None:
    """A subset whose intersection is larger than the codimensions force, if there is one."""
    ambient_dim = members[0].ambient_dim
    if 2 * max(member.dim for member in members) > ambient_dim:
        return _dependent_blocks([member.integer_normals for member in members], ambient_dim)
    # Every pair should then meet in the origin alone, which their few basis vectors decide.
    for j, second in enumerate(members):
        for i, first in enumerate(members[:j]):
            if shared := first.dim + second.dim - rank(first.integer_basis + second.integer_basis):
                return Violation((i, j), ambient_dim - shared, ambient_dim)
    return None


def linear_generality_violation(members: Members) -> Violation | None:
    """A subset whose sum is smaller than the dimensions allow, if there is one."""
    return _dependent_blocks([member.integer_basis for member in members], members[0].ambient_dim)


def subset_counts(sizes: Sequence[int], bound: int, sign: int = 1) -> list[int]:
    """Entry c < ``bound`` sums sign^|T| over the subsets T whose sizes add up to c."""
    counts = [1] + [0] * (bound - 1)
    for size in sizes:
        counts = [
            count + sign * (counts[c - size] if c >= size else 0) for c, count in enumerate(counts)
        ]
    return counts


def _dependent_blocks(blocks: Sequence[Rows], width: int) -> Violation | None:
    """A smallest set of blocks whose rows together fall short of full rank."""
    level: list[tuple[tuple[int, ...], Rows]] = [((i,), block) for i, block in enumerate(blocks)]
    tried = 0
    while level:
        larger = []
        for subset, rows in level:
            for i in range(subset[-1] + 1, len(blocks)):
                stacked = rows + blocks[i]
                found, expected = rank(stacked), min(width, len(stacked))
                if found < expected:
                    return Violation((*subset, i), found, expected)
                if found < width:  # more rows cannot spoil a rank that is already full
                    larger.append(((*subset, i), stacked))
                if (tried := tried + 1) == _FREE_SUBSETS:
                    needed = sum(subset_counts([len(block) for block in blocks], width))
                    check_limit("lattice_size", needed, "testing every subset of the members")
        level = larger
    return None
