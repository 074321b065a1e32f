"""An arrangement without the coordinates that play no part in its ideal."""

from dataclasses import dataclass
from functools import lru_cache, reduce
from operator import and_

import numpy as np

from asc_exact.algebra.matrices import IntegerArray, integer_array, product
from asc_exact.arrangements.genericity import Members, irredundant
from asc_exact.arrangements.subspace import (
    basis_array,
    interpolation_points,
    own_coordinates,
    span_of,
    sum_of,
)


@dataclass(frozen=True)
class Core:
    """The components inside their sum and modulo their common intersection.

    The arrangement's ideal is the core's, with ``linear_forms`` more generators of degree one, in
    a ring with ``free_variables`` more variables. A single subspace has a core in Q^0.
    """

    components: Members
    linear_forms: int
    free_variables: int

    @property
    def ambient_dim(self) -> int:
        return self.components[0].ambient_dim

    @property
    def is_hypersurface(self) -> bool:
        return all(component.codim == 1 for component in self.components)


@lru_cache(maxsize=256)
def core_of(members: Members) -> Core:
    """Reduce an arrangement to its core."""
    components = irredundant(members)
    total = sum_of(components)
    if total.codim:
        components = tuple(
            span_of(own_coordinates(total, basis_array(s)), total.dim) for s in components
        )
    common = reduce(and_, components)
    if common.dim:
        quotient = integer_array(common.integer_normals, total.dim).T
        components = tuple(
            span_of(product(basis_array(s), quotient), common.codim) for s in components
        )
    return Core(components, total.codim, common.dim)


def interpolation_set(members: Members, degree: int) -> IntegerArray:
    """Points on which exactly the arrangement's forms of this positive degree vanish."""
    return np.vstack([interpolation_points(member, degree) for member in members])
