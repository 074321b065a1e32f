"""The Hilbert function, series and polynomial of R/I."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import count

import numpy as np

from asc_exact.algebra import modular
from asc_exact.algebra.limits import check_limit, check_matrix
from asc_exact.algebra.monomials import evaluate_monomials, exponents, monomial_count
from asc_exact.algebra.progress import progress
from asc_exact.algebra.veronese import modular_rank, veronese_rank
from asc_exact.arrangements.core import Core, core_of, interpolation_set
from asc_exact.arrangements.genericity import Members, subset_counts, transversality_violation

# Up to this degree one rank is cheaper than finding the whole series; far above it, it is not.
_DIRECT_DEGREE = 10


@dataclass(frozen=True)
class Series:
    """numerator(t) / (1 - t)^pole, with the numerator's coefficients from t^0 up."""

    numerator: tuple[int, ...]
    pole: int

    def coefficient(self, degree: int) -> int:
        return sum(a * monomial_count(self.pole, degree - i) for i, a in enumerate(self.numerator))


def hilbert_function(members: Members, degree: int) -> int:
    """The dimension of R/I in one degree."""
    core = core_of(members)
    if not core.free_variables:
        return _core_value(core, degree)
    if degree > _DIRECT_DEGREE:
        return hilbert_series(members).coefficient(degree)
    values = tuple(_core_value(core, k) for k in range(degree + 1))
    return Series(values, core.free_variables).coefficient(degree)


def hilbert_series(members: Members) -> Series:
    """The Hilbert series in lowest terms."""
    core = core_of(members)
    series = core_series(core)
    return Series(series.numerator, series.pole + core.free_variables)


def derksen_formula(codims: Sequence[int], ambient_dim: int, degree: int) -> int:
    """The dimension of I in a degree >= n, for n transversal subspaces of these codimensions."""
    signed = subset_counts(codims, ambient_dim, sign=-1)
    return sum(total * monomial_count(ambient_dim - c, degree) for c, total in enumerate(signed))


@lru_cache(maxsize=256)
def core_series(core: Core) -> Series:
    """The Hilbert series of a core."""
    start = len(core.components)
    value: Callable[[int], int | None] = lambda degree: _closed_form(core, degree)  # noqa: E731
    if value(start) is None:
        start, value = stable_growth(core)
    pole = max(component.dim for component in core.components)
    # From `start` on the values are a polynomial of degree below `pole`, so the rest cancels.
    degrees = progress(range(start + pole), "Hilbert function")
    values = [(value(k) or 0) if k >= start else _computed_value(core, k) for k in degrees]
    numerator = times_one_minus_t(values, pole)[: len(values)]
    while not numerator[-1]:
        numerator.pop()
    return Series(tuple(numerator), pole)


def times_one_minus_t(coefficients: Sequence[int], power: int) -> list[int]:
    """Multiply a polynomial by (1 - t)^power."""
    result = list(coefficients)
    for _ in range(power):
        result = [a - b for a, b in zip([*result, 0], [0, *result], strict=True)]
    return result


def regularity_bound(core: Core) -> int:
    """A proved upper bound on the regularity of the core's ideal, and nearly always its value."""
    n = len(core.components)
    if _closed_form(core, n) is None:
        return stable_growth(core)[0]
    prime = next(modular.primes())
    return next((r for r in range(1, n) if _cartan_test(core, r, prime)), n)


@lru_cache(maxsize=256)
def stable_growth(core: Core) -> tuple[int, Callable[[int], int]]:
    """A degree r at which the ideal is proved regular, and the Hilbert function from r on."""
    n = len(core.components)
    for prime in modular.primes():
        # The ideal is n-regular (Derksen and Sidman), so only bad luck leads to a second prime.
        for r in progress(range(1, n + 1), "regularity"):
            if growth := _cartan_test(core, r, prime):
                return r, growth
    raise AssertionError("every prime was unlucky")


def _cartan_test(core: Core, r: int, prime: int) -> Callable[[int], int] | None:
    """Prove that I is r-regular and return its Hilbert function from r on, or give up.

    Take the standard monomials of degree r in random coordinates and reverse lexicographic
    order. Multiply each by the monomials in its last variable and later ones. The products span
    R/I in every higher degree, so counting them bounds the Hilbert function from above. If a
    modular rank reaches that bound in a degree beyond r and at least n, by which I has all its
    generators, then I_r is a Pommaret basis: the count is exact and I is r-regular.
    """
    size = core.ambient_dim
    points = interpolation_set(core.components, r)
    check_matrix(len(points), monomial_count(size, r), f"the Veronese matrix of degree {r}")
    change = np.random.default_rng(prime).integers(prime, size=(size, size))
    if modular.rank(change, prime) < size:
        return None
    moved = modular.multiply(modular.reduce(points, prime), change, prime)
    monomials = exponents(size, r)
    rising = sorted(range(len(monomials)), key=lambda i: monomials[i][::-1], reverse=True)
    standard = modular.pivot_columns(evaluate_monomials(moved, r, prime)[:, rising], prime)
    widths = [next(w for w in count(1) if monomials[rising[i]][-w]) for i in standard]

    def growth(degree: int) -> int:
        return sum(monomial_count(width, degree - r) for width in widths)

    for degree in sorted({r + 1, max(r + 1, len(core.components))}):
        known = _closed_form(core, degree)
        if known is None and growth(degree) <= _separate_count(core, degree):
            known = modular_rank(interpolation_set(core.components, degree), degree, prime)
        if known != growth(degree):
            return None
    return growth if _computed_value(core, r) == len(standard) else None


def _core_value(core: Core, degree: int) -> int:
    if degree > _DIRECT_DEGREE and _closed_form(core, degree) is None:
        return core_series(core).coefficient(degree)
    return _computed_value(core, degree)


@lru_cache(maxsize=1024)
def _computed_value(core: Core, degree: int) -> int:
    known = _closed_form(core, degree)
    if known is not None:
        return known
    check_limit("degree", degree, "the Hilbert function")
    return veronese_rank(interpolation_set(core.components, degree), degree)


def _closed_form(core: Core, degree: int) -> int | None:
    """The Hilbert function, where a formula gives it."""
    components, size = core.components, core.ambient_dim
    everything = monomial_count(size, degree)
    if degree <= 1 or size == 0:
        return everything
    if core.is_hypersurface:
        return everything - monomial_count(size, degree - len(components))
    if sum(component.dim for component in components) == size:
        return _separate_count(core, degree)
    if degree >= len(components) and transversality_violation(components) is None:
        return everything - derksen_formula([s.codim for s in components], size, degree)
    return None


def _separate_count(core: Core, degree: int) -> int:
    """An upper bound: the components' own forms, counted as if they could be chosen freely."""
    return sum(monomial_count(component.dim, degree) for component in core.components)
