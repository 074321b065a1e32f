"""Vector spaces of forms of one degree."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from asc_exact.algebra.limits import check_matrix
from asc_exact.algebra.matrices import (
    IntegerArray,
    Matrix,
    Rows,
    echelon,
    in_row_space,
    integer_array,
    primitive,
)
from asc_exact.algebra.monomials import monomial_count, product_table
from asc_exact.algebra.polynomials import Polynomial, PolynomialLike, as_polynomial
from asc_exact.errors import InputError

if TYPE_CHECKING:
    import sympy

_SHOWN_FORMS = 8


@dataclass(frozen=True, repr=False)
class FormSpace:
    """A vector space of forms of one degree in x1, ..., xD, such as one degree of an ideal.

    It comes from ``vanishing_ideal`` or ``Arrangement.ideal``, and supports ``p in space``,
    ``<=``, ``<`` and ``==``.

    Attributes
    ----------
    ambient_dim, degree : int
    coefficients : tuple of tuples of int
        The canonical basis, a row for each form, in the column order of ``veronese``.
    """

    ambient_dim: int
    degree: int
    coefficients: Rows

    @property
    def dim(self) -> int:
        """The dimension of the space."""
        return len(self.coefficients)

    @cached_property
    def basis(self) -> tuple["sympy.Poly", ...]:
        """The canonical basis: in reduced echelon form, with coprime integer coefficients."""
        return tuple(form.to_sympy() for form in self._forms)

    @cached_property
    def _forms(self) -> tuple[Polynomial, ...]:
        return tuple(Polynomial.form(self.ambient_dim, self.degree, c) for c in self.coefficients)

    def __contains__(self, polynomial: PolynomialLike) -> bool:
        form = as_polynomial(polynomial, self.ambient_dim)
        if not form:
            return True
        if form.degree != self.degree or not form.is_homogeneous:
            return False
        return self._holds((primitive(form.coefficients(self.degree)),))

    def __le__(self, other: "FormSpace") -> bool:
        if not isinstance(other, FormSpace):
            return NotImplemented
        if (self.ambient_dim, self.degree) != (other.ambient_dim, other.degree):
            raise InputError(
                f"cannot compare forms of degree {self.degree} on Q^{self.ambient_dim} with forms "
                f"of degree {other.degree} on Q^{other.ambient_dim}"
            )
        return self.dim <= other.dim and other._holds(self.coefficients)

    def __lt__(self, other: "FormSpace") -> bool:
        return self <= other and self != other

    def _holds(self, rows: Rows) -> bool:
        size = monomial_count(self.ambient_dim, self.degree)
        return bool(in_row_space(integer_array(rows, size), self.coefficients).all())

    def __repr__(self) -> str:
        return f"<FormSpace of dimension {self.dim}: degree {self.degree} on Q^{self.ambient_dim}>"

    def _repr_latex_(self) -> str:
        if not self.dim:
            return "$0$"
        shown = [
            Polynomial.form(self.ambient_dim, self.degree, row).text(latex=True)
            for row in self.coefficients[:_SHOWN_FORMS]
        ]
        if self.dim > _SHOWN_FORMS:
            shown.append(rf"\dots \text{{ ({self.dim} forms)}}")
        lines = r" \\ ".join(shown)
        return rf"$\operatorname{{span}}\left\{{\begin{{array}}{{l}}{lines}\end{{array}}\right\}}$"


def basis_forms(space: FormSpace) -> tuple[Polynomial, ...]:
    """The canonical basis, without SymPy."""
    return space._forms


def span_forms(ambient_dim: int, degree: int, coefficients: Matrix) -> FormSpace:
    """The space that forms span, from their coefficient rows."""
    return FormSpace(ambient_dim, degree, echelon(coefficients))


def linear_multiples(space: FormSpace, linear_forms: Rows) -> IntegerArray:
    """The coefficient rows of each basis form times each linear form."""
    size = monomial_count(space.ambient_dim, space.degree + 1)
    check_matrix(len(linear_forms) * space.dim, size, f"the products of degree {space.degree + 1}")
    table = product_table(space.ambient_dim, space.degree)
    forms = np.array(space.coefficients, dtype=object).reshape(space.dim, table.shape[1])
    products = np.zeros((len(linear_forms), space.dim, size), dtype=object)
    for block, linear_form in zip(products, linear_forms, strict=True):
        for variable, weight in enumerate(linear_form):
            if weight:
                block[:, table[variable]] += weight * forms
    return products.reshape(-1, size)
