"""The intersection lattice, built flat by flat, with its Moebius function."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate, pairwise

import numpy as np

from asc_exact.algebra import modular
from asc_exact.algebra.limits import check_limit, limit
from asc_exact.algebra.matrices import (
    IntegerArray,
    Rows,
    echelon,
    identity,
    integer_array,
    kernel,
    primitive,
    product,
    rank,
)
from asc_exact.algebra.progress import progress
from asc_exact.arrangements.genericity import Members
from asc_exact.arrangements.subspace import Subspace, span_of

_QUICK_FLATS = 4000  # so many are built in less time than an estimate takes


@dataclass
class Flat:
    """An intersection of members. Bit i of ``mask`` says that member i contains it."""

    mask: int
    basis: IntegerArray
    mobius: int
    covers: list[int] = field(default_factory=list)  # masks of the largest flats inside it

    @property
    def dim(self) -> int:
        return len(self.basis)

    @property
    def members(self) -> tuple[int, ...]:
        return tuple(i for i in range(self.mask.bit_length()) if self.mask >> i & 1)

    def subspace(self) -> Subspace:
        return span_of(self.basis, self.basis.shape[1])


def flats(members: Members) -> list[Flat]:
    """Every flat, from the whole space down."""
    return _flats(members, limit("lattice_size"))


def characteristic_coefficients(members: Members) -> list[int]:
    """The characteristic polynomial's coefficients, from t^0 up."""
    coefficients = [0] * (members[0].ambient_dim + 1)
    for flat in flats(members):
        coefficients[flat.dim] += flat.mobius
    return coefficients


@lru_cache(maxsize=4)
def _flats(members: Members, allowed: int) -> list[Flat]:
    ambient_dim = members[0].ambient_dim
    _refuse_if_huge(members, allowed)
    normals = integer_array([b for s in members for b in s.integer_normals], ambient_dim)
    blocks = list(pairwise(accumulate((member.codim for member in members), initial=0)))
    found = {0: Flat(0, integer_array(identity(ambient_dim), ambient_dim), 1)}
    by_dim: defaultdict[int, list[Flat]] = defaultdict(list, {ambient_dim: [found[0]]})

    def falling() -> Iterator[Flat]:
        for dim in range(ambient_dim, -1, -1):
            yield from by_dim[dim]

    for flat in progress(falling(), "flats"):
        cuts = _cuts(flat, normals, blocks)
        for equations, (cutters, mask) in cuts.items():
            if mask not in found:
                weights = integer_array(kernel(equations, flat.dim), flat.dim)
                basis = integer_array(echelon(product(weights, flat.basis)), ambient_dim)
                found[mask] = Flat(mask, basis, 0)
                by_dim[len(basis)].append(found[mask])
                if len(found) > allowed:
                    check_limit("lattice_size", len(found), "the lattice, so far,")
            # Weisner's theorem: fix a member that contains G, here the first. Then mu sums to
            # zero over the flats that meet this member in G.
            if cutters & mask & -mask:
                found[mask].mobius -= flat.mobius
            if mask == flat.mask | cutters:
                flat.covers.append(mask)
    return list(falling())


def _cuts(
    flat: Flat, normals: IntegerArray, blocks: list[tuple[int, int]]
) -> dict[Rows, tuple[int, int]]:
    """The flats that single members cut from ``flat``, keyed by their equations inside it.

    Each has the mask of the members that cut out exactly it, and the mask of all that contain it.
    """
    outside = ((1 << len(blocks)) - 1) & ~flat.mask
    if flat.dim == 1 and outside:
        return {((1,),): (outside, flat.mask | outside)}
    restricted = product(normals, flat.basis.T).tolist()
    cutters: defaultdict[Rows, int] = defaultdict(int)
    for i, (start, stop) in enumerate(blocks):
        if outside >> i & 1:
            rows = restricted[start:stop]
            cutters[(primitive(rows[0]),) if len(rows) == 1 else echelon(rows)] |= 1 << i
    cuts = {}
    fewest = min(map(len, cutters), default=0)
    for equations, exact in cutters.items():
        mask = flat.mask | exact
        if len(equations) > fewest:
            for weaker, others in cutters.items():
                if len(weaker) < len(equations) and rank(equations + weaker) == len(equations):
                    mask |= others
        cuts[equations] = exact, mask
    return cuts


def _refuse_if_huge(members: Members, allowed: int) -> None:
    """Raise ``LimitError`` at once if random intersections show far too many flats.

    If s random intersections repeat in c pairs, there are about s^2 / 2c flats or more. The test
    only ever refuses, and only when that estimate is well above the limit.
    """
    n, ambient_dim = len(members), members[0].ambient_dim
    depth = min(n, ambient_dim)
    if sum(math.comb(n, k) for k in range(depth + 1)) <= max(allowed, _QUICK_FLATS):
        return
    prime = next(modular.primes())
    random = np.random.default_rng(0)
    normals = [
        modular.reduce(integer_array(s.integer_normals, ambient_dim), prime) for s in members
    ]

    def repeats(size: int, draws: int) -> int:
        seen: Counter[int] = Counter()
        for _ in range(draws):
            chosen = random.permutation(n)[:size]
            seen[modular.row_space_key(np.vstack([normals[i] for i in chosen]), prime)] += 1
        return sum(math.comb(times, 2) for times in seen.values())

    sizes = sorted({max(depth * part // 8, 2) for part in range(1, 8)} | {depth - 1})
    size = min(sizes, key=lambda size: (repeats(size, 40), -math.comb(n, size)))
    draws = min(math.isqrt(24 * allowed), 4000)
    estimate = math.comb(draws, 2) // (repeats(size, draws) + 3)
    if estimate > 2 * allowed:
        check_limit("lattice_size", estimate, "by a low estimate, the lattice")
