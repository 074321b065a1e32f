"""Components found modulo a prime, spanned over Q, and certified.

Reduce modulo p and project to Q^k, for the least k at which some form of degree m vanishes on the
points. At a point on one component, the gradients of those forms cut out that component's image,
and the original points in it span the component.

The prime and the projection only guide the search. An answer is certified from the original
points, and a refusal is proved as well; an attempt that can do neither is unlucky, and is retried.
"""

from dataclasses import dataclass
from math import ceil

import numpy as np

from asc_exact.algebra import modular
from asc_exact.algebra.limits import check_matrix
from asc_exact.algebra.matrices import IntegerArray, product
from asc_exact.algebra.modular import Residues
from asc_exact.algebra.modular_forms import ModularForms, independent_points
from asc_exact.algebra.monomials import monomial_count
from asc_exact.algebra.progress import progress
from asc_exact.algebra.veronese import veronese_rank
from asc_exact.arrangements.genericity import Members
from asc_exact.arrangements.position import incidence, rank_ceiling
from asc_exact.arrangements.subspace import Subspace, basis_array, interpolation_weights, span_of
from asc_exact.decomposition.certificate import Proof, canonical_components, prove

_PROJECTION_ENTRY = 2**20
_SPARE_FLATS = 48  # past m flats the refusal is certain; a few more help to prove and explain it
_RANK_SAMPLE = 600


@dataclass(frozen=True, eq=False)
class Outcome:
    """A proof, or a proved refusal with what was learnt on the way."""

    proof: Proof | None
    flats: Members = ()  # subspaces on which the forms of degree m seem to vanish
    has_no_forms: bool = False
    is_independent: bool = False  # the rays' Veronese rows are


class _UnluckyError(Exception):
    """This prime or projection decides nothing."""


def decompose(rays: IntegerArray, m: int) -> Outcome:
    """Decide in which arrangement, if any, distinct rays are in general position at degree m."""
    for prime in modular.primes():
        try:
            return _attempt(rays, m, prime)
        except _UnluckyError:
            continue
    raise AssertionError("every prime was unlucky")


def _attempt(rays: IntegerArray, m: int, prime: int) -> Outcome:
    random = np.random.default_rng(prime)
    residues = modular.reduce(rays, prime)
    ambient_dim = rays.shape[1]

    # At most m components span what the rays span, so one has at least this dimension.
    largest = max(ceil(_rank_bound(residues, prime, random) / m), 1)
    size = monomial_count(largest, m)
    check_matrix(size, size, f"a component of dimension {largest} or more, in degree {m},")
    if len(rays) < size:
        return Outcome(None)

    for dim in progress(_rising_dims(largest + 1, ambient_dim, m), "projections"):
        mixing = random.integers(_PROJECTION_ENTRY, size=(ambient_dim - dim, dim))
        images = (
            residues[:, :dim] + modular.multiply(residues[:, dim:], mixing % prime, prime)
        ) % prime
        forms = ModularForms(images, m, prime)
        if forms.dim:
            break
    else:
        return Outcome(None, has_no_forms=True)

    tangents, covered = _tangent_flats(forms, images[forms.used], random)
    lifts = [_lift(tangent, rays[forms.used], images[forms.used], prime) for tangent in tangents]
    spanned = all(s.dim == len(tangent) for s, tangent in zip(lifts, tangents, strict=True))
    flats = tuple(lift for lift in lifts if lift.dim)
    found_cover = covered and spanned and 0 < len(flats) <= m
    if found_cover:
        components = canonical_components(flats)
        lies_on = incidence(components, rays)
        if not lies_on.any(axis=1).all():
            raise _UnluckyError
        if proof := prove(components, rays, m, lies_on):
            return Outcome(proof, components, is_independent=forms.rank == len(rays))

    # A refusal needs each flat to be truly inside the forms' zero set. Any answer contains that
    # zero set and lies inside any cover, so a cover by such flats was the only candidate.
    if not all(_inside_zero_set(forms, tangent) for tangent in tangents):
        raise _UnluckyError
    # With no such cover, the images are in general position in nothing modulo p. That carries
    # over to Q, and from the images to the rays, if reducing them lost no rank.
    if not found_cover and _exact_rank(rays, flats, mixing, m) != forms.rank:
        raise _UnluckyError
    return Outcome(None, flats, is_independent=forms.rank == len(rays))


def _rank_bound(residues: Residues, prime: int, random: np.random.Generator) -> int:
    """A lower bound on the dimension of the rays' span."""
    side = min(*residues.shape, _RANK_SAMPLE)
    sample = residues[random.permutation(len(residues))[: side + 8]]
    # Double the corner that is tried while it has full rank, so that a low rank is found cheaply.
    corner = 32
    while (rank := modular.rank(sample[: corner + 8, :corner], prime)) == corner < side:
        corner *= 2
    return rank


def _rising_dims(first: int, last: int, m: int) -> list[int]:
    """Dimensions to try. Any above the largest component's will do, so tiny steps are skipped."""
    dims = [min(first, last)]
    for dim in range(first + 1, last + 1):
        if dim == last or 5 * monomial_count(dim, m) >= 6 * monomial_count(dims[-1], m):
            dims.append(dim)
    return dims


def _tangent_flats(
    forms: ModularForms, images: Residues, random: np.random.Generator
) -> tuple[list[Residues], bool]:
    """The tangent spaces that pass a random test of lying in the zero set, and if they cover."""
    prime = forms.prime
    flats: list[Residues] = []
    uncovered = np.count_nonzero(images, axis=1) > 0
    for index in progress(range(len(images)), "gradients"):
        if not uncovered[index]:
            continue
        tangent = forms.tangent_space(images[index])
        probe = modular.multiply(random.integers(prime, size=(1, len(tangent))), tangent, prime)
        # At a point on several components the tangent space is their sum, and fails this.
        if forms.vanish_on(probe):
            flats.append(tangent)
            uncovered &= ~modular.in_row_space(images, tangent, prime)
            if len(flats) > forms.degree + _SPARE_FLATS:
                break
    return flats, not uncovered.any()


def _lift(tangent: Residues, rays: IntegerArray, images: Residues, prime: int) -> Subspace:
    """The span over Q of rays whose images are independent and lie in a flat."""
    inside = np.flatnonzero(modular.in_row_space(images, tangent, prime))
    chosen = inside[independent_points(images[inside], 1, prime, ceiling=len(tangent))]
    return span_of(rays[chosen], rays.shape[1])


def _inside_zero_set(forms: ModularForms, flat: Residues) -> bool:
    """A test with no luck in it, on points that determine a form."""
    if forms.prime <= forms.degree:
        return False
    weights = interpolation_weights(len(flat), forms.degree)
    return forms.vanish_on(modular.multiply(weights, flat, forms.prime))


def _exact_rank(rays: IntegerArray, flats: Members, mixing: IntegerArray, m: int) -> int:
    """The Veronese rank over Q of the rays' images."""
    dim = mixing.shape[1]
    projection = np.vstack([np.eye(dim, dtype=np.int64), mixing])
    images = product(rays, projection)
    shadows = tuple(span_of(product(basis_array(flat), projection), dim) for flat in flats)
    return veronese_rank(images, m, lambda: rank_ceiling(shadows, images, m))
