import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import asc_exact as asc
from tests.constructions import rank

vectors = st.lists(st.integers(-1, 1) | st.just(2**65), min_size=5, max_size=5)
spanning_rows = st.lists(vectors, max_size=5)


def span(rows):
    return asc.Subspace.span(rows, ambient_dim=5)


@settings(max_examples=60)
@given(spanning_rows, spanning_rows, vectors)
def test_operations_agree_with_sympys_ranks(first, second, vector):
    S, T = span(first), span(second)
    assert (S.dim, (S + T).dim) == (rank(first), rank(first + second))
    assert (S & T).dim == S.dim + T.dim - rank(first + second)
    assert S & T <= S
    assert S & T <= T
    assert (S <= T) == (rank(first + second) == rank(second))
    assert (vector in S) == (rank([*first, vector]) == S.dim)
    assert S.normals.shape == (5 - S.dim, 5)
    assert (S.basis * S.normals.T).is_zero_matrix
    assert asc.Subspace.from_normals(S.normals) == S == span(first[::-1] * 5)
    foot = S.project(vector)
    assert foot in S
    assert (S.basis * (sympy.Matrix(vector) - sympy.Matrix(foot))).is_zero_matrix


def test_a_subspace_is_a_value():
    S = asc.Subspace.span([["1/2", 1, 0], [0, 0, -0.25]])
    assert S.basis.tolist() == [[1, 2, 0], [0, 0, 1]]
    assert repr(S) == "Subspace.span([[1, 2, 0], [0, 0, 1]])"
    assert S._repr_latex_() == r"$\left\{2 x_{1} - x_{2} = 0\right\}$"
    assert {pickle.loads(pickle.dumps(S))} == {asc.Subspace.from_normals([[-4, 2, 0]])}
    with pytest.raises(AttributeError):
        S.ambient_dim = 4


def test_an_affine_subspace_is_a_value():
    line = asc.AffineSubspace([1, 1], [[2, 1]])
    assert line == asc.AffineSubspace([3, 2], [[-4, -2]]) == pickle.loads(pickle.dumps(line))
    assert (line.point, line.offsets) == ((0, Fraction(1, 2)), (-1,))
    assert [5, 3] in line
    assert [0, 0] not in line
    assert line.cone == asc.Subspace.span([[1, 1, 1], [2, 1, 0]])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: asc.Subspace.span([]), "ambient_dim is needed"),
        (lambda: asc.Subspace([[1, 0]]), "Subspace.span"),
        (lambda: asc.Subspace.span([[1, 0]]) & span([]), r"Q\^2 and Q\^5"),
        (lambda: [1, 2] in span([]), "ambient dimension is 5"),
        (lambda: asc.Arrangement([]), "at least one"),
        (lambda: asc.Arrangement([[[1, 0], [0, 1]]]), "member 0 is the whole space"),
        (lambda: asc.Arrangement([[[1, 0]], [[1, 0, 0]]]), r"member 1 lies in Q\^3"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(asc.InputError, match=message):
        call()
