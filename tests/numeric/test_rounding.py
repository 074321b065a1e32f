import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import asc_exact as asc


@settings(max_examples=6)
@given(st.lists(st.integers(1, 4), min_size=2, max_size=3), st.integers(0, 999))
def test_low_noise_copies_give_back_the_arrangement(dims, seed):
    truth, rng = asc.random_arrangement(5, dims, seed=seed), np.random.default_rng(seed)
    frames = [np.linalg.qr(np.array(member.basis, dtype=float).T)[0].T for member in truth]
    points = np.vstack([rng.normal(size=(80, len(frame))) @ frame for frame in frames])
    model = asc.FSASC(len(dims), random_state=0).fit(points + 1e-5 * rng.normal(size=points.shape))
    arrangement, angles = asc.round_to_arrangement(model)
    assert arrangement == truth
    assert arrangement.dims == tuple(model.dims_)
    assert all(0 < angle < 1e-4 for angle in angles)


def test_the_angle_moved_is_reported_and_bounded():
    line = [[np.cos(1e-5), np.sin(1e-5)]]
    rounding = asc.round_to_arrangement([line])
    assert rounding.arrangement == asc.Arrangement([[[1, 0]]])
    assert rounding.angles == pytest.approx([1e-5])
    with pytest.raises(asc.InputError, match="entries up to 100 within an angle of 1e-06"):
        asc.round_to_arrangement([line], max_angle=1e-6)


def test_max_entry_admits_larger_vectors():
    [line] = asc.round_to_arrangement([[[1, 1234 / 4321]]], max_entry=5000).arrangement
    assert line == asc.Subspace.span([[4321, 1234]])


@pytest.mark.parametrize(
    ("subspaces", "message"),
    [
        ([[[1, 2, 0], [2, 4, 0]]], "subspace 0: the rows are not independent"),
        ([[[1, np.nan]]], "row 1, column 2: NaN"),
        ([[1, 2]], "must be a matrix"),
        ([[[1, 0], [0, 1]]], "whole space"),
        ([], "at least one"),
        (asc.FSASC(), "expected a fitted FSASC"),
    ],
)
def test_bad_subspaces(subspaces, message):
    with pytest.raises(asc.InputError, match=message):
        asc.round_to_arrangement(subspaces)


def test_an_affine_model_is_refused():
    with pytest.raises(asc.InputError, match="affine"):
        asc.round_to_arrangement(asc.FSASC(1, affine=True).fit([[t, 1] for t in range(9)]))
