"""Random arrangements. A seed's result rests on ``Stream`` and exact ranks, and never changes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations

from asc_exact.algebra.arguments import counted, shown, whole_number
from asc_exact.algebra.limits import check_limit, check_matrix
from asc_exact.algebra.matrices import Rows, dot, rank, solve
from asc_exact.algebra.progress import progress
from asc_exact.algebra.randomness import Stream
from asc_exact.algebra.rationals import to_rational
from asc_exact.arrangements.arrangement import Arrangement
from asc_exact.arrangements.subspace import Subspace, canonical_order, span_of
from asc_exact.errors import InputError

# Changing any of these changes what a seed gives.
_FIRST_MAX_ENTRY = 3
_SUBSETS = 5000
_DRAWS_PER_MEMBER = 200
_RESTARTS = 8


@dataclass(frozen=True)
class _Recipe:
    ambient_dim: int
    dims: tuple[int, ...]
    max_entry: int
    shared_dim: int | None
    pull: int = 0  # how many times a common frame is added to each member's rows


def random_arrangement(
    ambient_dim: int,
    dims: Iterable[int],
    *,
    seed: int = 0,
    max_entry: int | None = None,
    shared_dim: int | None = None,
    max_angle: float | Fraction | None = None,
) -> Arrangement:
    """Subspaces of chosen dimensions, spanned by small integer vectors and proved generic.

    With up to 12 members, the result is transversal and linearly general. With more, that is
    proved for all subsets up to the largest size that keeps them to 5,000, and always for pairs.
    One seed gives the same arrangement on every platform and in every release.

    Parameters
    ----------
    dims
        The members' dimensions, in the order in which the result lists them.
    max_entry
        A bound on the entries of the spanning vectors. By default 3, doubled as often as is needed
        to keep the members generic.
    shared_dim
        Make the intersection of all the members have this dimension. They are generic modulo it.
    max_angle
        Make the members nearly parallel: every principal angle between two of them is proved to be
        at most this, in radians. The entries grow by a factor of about its reciprocal.

    Examples
    --------
    >>> import asc_exact as asc
    >>> A = asc.random_arrangement(5, [2, 3, 4], seed=1)
    >>> A.dims, A.is_transversal()
    ((2, 3, 4), True)
    >>> first, second = asc.random_arrangement(6, [3, 3], shared_dim=2)
    >>> (first & second).dim
    2
    """
    recipe = _checked_recipe(ambient_dim, dims, max_entry, shared_dim)
    angle = None if max_angle is None else Fraction(to_rational(max_angle, "max_angle"))
    if angle is not None:
        if angle <= 0:
            raise InputError(f"max_angle must be positive, got {shown(max_angle)}")
        recipe = replace(recipe, pull=math.ceil(1 / angle))
    stream = Stream(seed, "arrangement")
    failures = 0
    while failures < _RESTARTS or max_entry is None:
        spanning = _draw(recipe, stream)
        if spanning is None:
            failures += 1
            if max_entry is None:
                recipe = replace(recipe, max_entry=2 * recipe.max_entry)
        elif angle is None or all(_within(angle, *pair) for pair in combinations(spanning, 2)):
            return _in_order([span_of(rows, recipe.ambient_dim) for rows in spanning])
        else:
            recipe = replace(recipe, pull=2 * recipe.pull)
    raise InputError(
        f"found no {len(recipe.dims)} generic subspaces of Q^{recipe.ambient_dim} with entries up "
        f"to {recipe.max_entry}; raise max_entry, or leave it out"
    )


def _checked_recipe(
    ambient_dim: int, dims: Iterable[int], max_entry: int | None, shared_dim: int | None
) -> _Recipe:
    ambient_dim = whole_number(ambient_dim, "ambient_dim", minimum=2)
    if isinstance(dims, str | bytes) or not isinstance(dims, Iterable):
        raise InputError(f"dims must be a list of dimensions, such as [2, 1, 1], got {shown(dims)}")
    checked: list[int] = []
    for i, dim in enumerate(dims):
        check_limit("lattice_size", math.comb(i + 1, 2), f"comparing {i + 1} members in pairs")
        checked.append(whole_number(dim, f"dims[{i}]", minimum=1))
        if checked[i] >= ambient_dim:
            raise InputError(
                f"dims[{i}] is {shown(checked[i])}, but a proper subspace of "
                f"Q^{shown(ambient_dim)} has dimension at most {shown(ambient_dim - 1)}"
            )
    if not checked:
        raise InputError("dims is empty; an arrangement needs at least one subspace")
    check_matrix(sum(checked), ambient_dim, "the members' spanning vectors")
    bound = _FIRST_MAX_ENTRY
    if max_entry is not None:
        bound = whole_number(max_entry, "max_entry", minimum=1)
        check_limit("digits", int(math.log10(bound)) + 1, "max_entry")
    if shared_dim is not None:
        shared_dim = whole_number(shared_dim, "shared_dim")
        forced = ambient_dim - sum(ambient_dim - dim for dim in checked)
        if len(checked) == 1:
            raise InputError("shared_dim needs at least two members")
        if shared_dim >= min(checked):
            raise InputError(
                f"shared_dim is {shown(shared_dim)}, but must be below the smallest dimension, "
                f"{min(checked)}; otherwise that member lies inside the others"
            )
        if shared_dim < forced:
            raise InputError(
                f"shared_dim is {shared_dim}, but subspaces of Q^{ambient_dim} with these "
                f"dimensions always share at least {counted(forced, 'dimension')}"
            )
    return _Recipe(ambient_dim, tuple(checked), bound, shared_dim)


def _draw(recipe: _Recipe, stream: Stream) -> list[Rows] | None:
    """Spanning rows for each member, drawn until it is generic beside the earlier ones."""
    size, dims, shared = recipe.ambient_dim, recipe.dims, recipe.shared_dim or 0

    def rows(count: int) -> Rows:
        return tuple(stream.vector(size, recipe.max_entry) for _ in range(count))

    frame_dim = max(dims) if recipe.pull else shared
    while rank(frame := rows(frame_dim)) < frame_dim:
        pass
    common = frame[:shared]
    depth = _depth(len(dims))
    sums = _Subsets(common, size, depth)
    # If no two members are forced to meet, the sums of pairs settle every intersection.
    must_meet = sum(sorted(dims)[-2:]) - shared > size
    intersections = _Subsets((), size - shared, depth)
    spanning: list[Rows] = []
    for dim in progress(dims, "drawing subspaces"):
        for _ in range(_DRAWS_PER_MEMBER):
            own = rows(dim - shared)
            if recipe.pull:
                own = tuple(
                    tuple(recipe.pull * a + b for a, b in zip(toward, row, strict=True))
                    for toward, row in zip(frame[shared:], own, strict=False)
                )
            if sums.admits(own):
                normals = span_of(common + own, size).integer_normals if must_meet else ()
                if not must_meet or intersections.admits(normals):
                    break
        else:
            return None
        sums.add(own)
        intersections.add(normals)
        spanning.append(common + own)
    if must_meet and recipe.shared_dim is not None:
        every_normal = [b for rows in spanning for b in span_of(rows, size).integer_normals]
        if rank(every_normal) < size - shared:
            return None
    return spanning


class _Subsets:
    """Blocks of rows, any ``depth`` of which have all the rank they can beside ``base``."""

    def __init__(self, base: Rows, full_rank: int, depth: int) -> None:
        self._full_rank, self._depth = full_rank, depth
        self._everything = base
        self._stacks = [(0, base)]  # those to which a further block could still add rank

    def admits(self, block: Rows) -> bool:
        if len(together := self._everything + block) <= self._full_rank:
            return rank(together) == len(together)
        stacks = (rows + block for _, rows in self._stacks)
        return all(rank(rows) == min(len(rows), self._full_rank) for rows in stacks)

    def add(self, block: Rows) -> None:
        self._everything += block
        self._stacks += [
            (members + 1, rows + block)
            for members, rows in self._stacks
            if members + 1 < self._depth and len(rows) + len(block) < self._full_rank
        ]


def _depth(n: int) -> int:
    """The size of the largest subsets of n members that are tested."""
    depth = 2
    while depth < n and sum(math.comb(n, k) for k in range(1, depth + 2)) <= _SUBSETS:
        depth += 1
    return depth


def _within(angle: Fraction, first: Rows, second: Rows) -> bool:
    """A proof that every principal angle has a tangent, and so a size, of at most ``angle``."""

    def coefficients(basis: Rows, others: Rows) -> list[tuple[int | Fraction, ...]]:
        gram = [[dot(u, v) for v in basis] for u in basis]
        return solve(gram, [[dot(u, v) for v in others] for u in basis])

    # The trace of the product of the two projections is the sum of the squared cosines.
    there, back = coefficients(first, second), coefficients(second, first)
    cosines = sum(map(dot, there, zip(*back, strict=True)))
    return min(len(first), len(second)) - cosines <= angle**2 / (1 + angle**2)


def _in_order(members: list[Subspace]) -> Arrangement:
    """Members of one dimension take their canonical order, so falling dims match a result's."""
    ranked = sorted(members, key=canonical_order)
    queues = {dim: iter([s for s in ranked if s.dim == dim]) for dim in {s.dim for s in members}}
    return Arrangement(next(queues[member.dim]) for member in members)
