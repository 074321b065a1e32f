"""Motion segmentation: the tracks of one rigid body lie near an affine subspace."""

from typing import Any

import numpy as np
from sklearn.utils import check_random_state

from asc_exact.algebra.arguments import counted
from asc_exact.algebra.limits import checked_degree
from asc_exact.algebra.monomials import monomial_count
from asc_exact.algebra.progress import progress
from asc_exact.errors import InputError
from asc_exact.numeric.chart import Chart
from asc_exact.numeric.filtration import Filtrations, one_thread
from asc_exact.numeric.forms import Floats, Labels, largest_dim, principal_axes, unit_rows
from asc_exact.numeric.inputs import float_matrix, input_errors, workers
from asc_exact.numeric.mixture import from_labels, refine
from asc_exact.numeric.spectral import bipartite_embedding, pivot_labels

# Chosen on the half of Hopkins155 listed in paper_examples/experiments/hopkins_tuning_half.txt.
_DIMS = (5, 6, 7, 8, 10)
_GAMMAS = (0.01, 0.1, 1.0)
_REFERENCES = 64
_REFINEMENT_DIM = 12


def segment_motion(
    tracks: Any, n_motions: int, *, n_jobs: int | None = None, random_state: Any = None
) -> Labels:
    """Group feature tracks by the rigid motion that they follow.

    Filtrations run in several whitened projections, with several thresholds. Each run proposes a
    segmentation, which is refined as a mixture of affine subspaces. The one returned has the least
    normalized cut in the graph of all the filtrations together.

    Parameters
    ----------
    tracks
        N x 2F: each row holds x and y of one feature in each of F frames.
    n_motions
        The number of motions, the background included.
    n_jobs
        Workers for the filtrations, as in joblib. The labels do not depend on it.
    random_state
        Seeds the choice of reference points.

    Returns
    -------
    numpy.ndarray
        The motion of each track, from 0.

    Examples
    --------
    >>> import numpy as np
    >>> import asc_exact as asc
    >>> rng = np.random.default_rng(0)
    >>> bodies = [np.c_[rng.normal(size=(30, 3)), np.ones(30)] for _ in range(2)]
    >>> tracks = np.vstack([body @ rng.normal(size=(4, 20)) for body in bodies])
    >>> asc.clustering_error([0] * 30 + [1] * 30, asc.segment_motion(tracks, 2, random_state=0))
    0.0
    """
    points, n_jobs = float_matrix(tracks, "the tracks"), workers(n_jobs)
    n_motions = checked_degree(n_motions, "n_motions", minimum=1)
    with input_errors("random_state"):
        random = check_random_state(random_state)
    if points.shape[1] % 2 or points.shape[1] < 4:
        raise InputError(
            "a track holds x and y in each of two or more frames, so it cannot have "
            f"{counted(points.shape[1], 'coordinate')}"
        )
    if n_motions == 1:
        return np.zeros(len(points), dtype=np.intp)
    points, copies = np.unique(points, axis=0, return_inverse=True)
    if largest_dim(len(points), n_motions, _DIMS[0]) < _DIMS[0]:
        raise InputError(
            f"{n_motions} motions need {monomial_count(_DIMS[0], n_motions):,} distinct tracks, "
            f"got {len(points):,}"
        )
    with one_thread():
        runs = _filtration_runs(points, n_motions, random, n_jobs)
        pooled = np.vstack([run / np.maximum(run.sum(axis=1, keepdims=True), 1) for run in runs])
        centred = Chart.of(points, affine=True).coordinates(points)
        centred = centred @ principal_axes(centred)[1][:_REFINEMENT_DIM].T
        proposals = [pivot_labels(bipartite_embedding(rows, n_motions)) for rows in [*runs, pooled]]
        refined = [
            refine(centred, from_labels(centred, labels, affine=True), 20).predict(centred)
            for labels in proposals
        ]
        best = min(refined, key=lambda labels: _normalized_cut(pooled, labels, n_motions))
    return np.unique_inverse(best)[1][copies.ravel()]


def _filtration_runs(
    points: Floats, n_motions: int, random: np.random.RandomState, n_jobs: int | None
) -> list[Floats]:
    """The affinity rows for each projection and each gamma."""
    whitened, values, _ = np.linalg.svd(points / np.abs(points).max(), full_matrices=False)
    rank = int((values > 1e-10 * values[0]).sum())
    dims = sorted({largest_dim(len(points), n_motions, min(dim, rank)) for dim in _DIMS})
    runs = []
    for dim in progress(dims, "projections"):
        filtrations = Filtrations(unit_rows(whitened[:, :dim]), n_motions, invariant=True)
        for gamma in _GAMMAS:
            references = random.permutation(len(points))[:_REFERENCES]
            runs.append(filtrations.affinity(references, gamma, n_jobs))
    return runs


def _normalized_cut(rows: Floats, labels: Labels, n_motions: int) -> float:
    """In the graph with the weights rows' rows. An empty group counts as wholly cut off."""
    shares = rows @ np.eye(n_motions)[labels]
    volumes = rows.sum(axis=1) @ shares
    return float(n_motions - (np.square(shares).sum(axis=0) / np.maximum(volumes, 1e-300)).sum())
