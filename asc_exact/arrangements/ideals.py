"""The vanishing ideal and the product ideal of an arrangement, degree by degree."""

from asc_exact.algebra import modular
from asc_exact.algebra.forms import FormSpace, basis_forms, linear_multiples, span_forms
from asc_exact.algebra.limits import check_limit, check_matrix
from asc_exact.algebra.matrices import echelon, identity, pivots
from asc_exact.algebra.monomials import monomial_count
from asc_exact.algebra.polynomials import Polynomial
from asc_exact.algebra.progress import progress
from asc_exact.algebra.veronese import vanishing_forms
from asc_exact.arrangements.core import core_of, interpolation_set
from asc_exact.arrangements.genericity import Members, irredundant
from asc_exact.arrangements.hilbert import regularity_bound


def ideal(members: Members, degree: int) -> FormSpace:
    """The forms of one degree that vanish on every member."""
    components, ambient_dim = irredundant(members), members[0].ambient_dim
    if degree == 0:
        return FormSpace(ambient_dim, 0, ())
    if all(component.codim == 1 for component in components):
        return product_ideal(components, degree)
    size = monomial_count(ambient_dim, degree)
    check_matrix(size, size, f"the space of forms of degree {degree}")
    return vanishing_forms(interpolation_set(components, degree), degree)


def product_ideal(members: Members, degree: int) -> FormSpace:
    """One degree of the product of the members' ideals."""
    ambient_dim = members[0].ambient_dim
    if degree < len(members):
        return FormSpace(ambient_dim, degree, ())
    factors = [member.integer_normals for member in members]
    factors += [identity(ambient_dim)] * (degree - len(members))
    dim = 1
    for k, linear_forms in enumerate(factors, 1):
        size = monomial_count(ambient_dim, k)
        check_matrix(max(dim * len(linear_forms), ambient_dim), size, f"the products of degree {k}")
        dim = min(dim * len(linear_forms), size)
    space = FormSpace(ambient_dim, 0, ((1,),))
    for linear_forms in factors:
        space = span_forms(ambient_dim, space.degree + 1, linear_multiples(space, linear_forms))
    return space


def minimal_generators(members: Members) -> list[Polynomial]:
    """In each degree, the canonical basis forms that the lower degrees do not account for."""
    components, ambient_dim = irredundant(members), members[0].ambient_dim
    if all(component.codim == 1 for component in components):
        check_limit("degree", len(components), "the product of the hyperplanes' equations")
        return list(basis_forms(ideal(components, len(components))))
    top = regularity_bound(core_of(members))
    size = monomial_count(ambient_dim, top)
    check_matrix(size, size, f"the space of forms of degree {top}")
    generators = []
    prime = next(modular.primes())
    below = ideal(components, 0)
    for degree in progress(range(1, top + 1), "generators"):
        forms = ideal(components, degree)
        multiples = linear_multiples(below, identity(ambient_dim))
        if modular.rank(modular.reduce(multiples, prime), prime) < forms.dim:
            reached = set(pivots(echelon(multiples)))
            leading = zip(basis_forms(forms), pivots(forms.coefficients), strict=True)
            generators += [form for form, pivot in leading if pivot not in reached]
        below = forms
    return generators
