"""Subspaces refined by expectation-maximization, from a first labelling of the points.

A cluster is a Gaussian that is wide along a subspace and isotropic across it (Tipping and Bishop's
probabilistic PCA). A point of a linear subspace counts only by its direction, whose law is then the
angular central Gaussian (Tyler). The Bayesian information criterion picks each dimension.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from asc_exact.numeric.forms import Floats, Labels

# Points have a length near 1, and an eigenvalue of their scatter below this is rounding error.
_LEAST_VARIANCE = 1e-14
_FEW = 3  # points for each coordinate
_TOLERANCE = 1e-4  # in the log-likelihood of one point


@dataclass(frozen=True)
class Component:
    """One cluster: its share of the points, and its variance along and across a subspace."""

    weight: float
    offset: Floats
    basis: Floats
    variances: Floats
    noise: float
    n_parameters: int

    def distances(self, points: Floats) -> Floats:
        """The squared Mahalanobis distance of each point."""
        across = points - self.offset
        along = across @ self.basis.T
        across -= along @ self.basis
        return along**2 @ (1 / self.variances) + np.einsum("ij,ij->i", across, across) / self.noise

    @property
    def log_determinant(self) -> float:
        dim, ambient_dim = self.basis.shape
        return float(np.log(self.variances).sum() + (ambient_dim - dim) * math.log(self.noise))


@dataclass(frozen=True)
class Mixture:
    """Components, and their penalized log-likelihood on the points they were fitted to."""

    components: tuple[Component, ...]
    affine: bool
    score: float = -math.inf

    def predict(self, points: Floats) -> Labels:
        """The likeliest component of each point."""
        return self.densities(points)[0].argmax(axis=0)

    def densities(self, points: Floats) -> tuple[Floats, Floats]:
        """Log joint densities, a row for each component, and each point's weight in its scatter."""
        distances = np.array([c.distances(points) for c in self.components])
        constants = np.array(
            [[math.log(c.weight) - c.log_determinant / 2] for c in self.components]
        )
        if self.affine:
            return constants - distances / 2, np.ones_like(distances)
        ambient_dim = points.shape[1]
        distances = np.maximum(distances, _LEAST_VARIANCE)
        return constants - ambient_dim / 2 * np.log(distances), ambient_dim / distances


def from_labels(points: Floats, labels: Labels, *, affine: bool) -> Mixture:
    """One component for each label that occurs."""
    members = (labels == np.unique(labels)[:, None]).astype(float)
    return _maximize(points, members, np.ones_like(members), affine)


def refine(points: Floats, mixture: Mixture, iterations: int) -> Mixture:
    """Iterate until the score settles. A component that loses all its points is dropped."""
    previous = -math.inf
    for remaining in reversed(range(iterations + 1)):
        densities, weights = mixture.densities(points)
        top = densities.max(axis=0)
        shares = np.exp(np.maximum(densities - top, -200))  # subnormal numbers are slow
        totals = shares.sum(axis=0)
        n_parameters = sum(c.n_parameters for c in mixture.components)
        score = float((top + np.log(totals)).sum() - n_parameters * math.log(len(points)) / 2)
        if not remaining or abs(score - previous) < _TOLERANCE * len(points):
            break
        previous = score
        mixture = _maximize(points, shares / totals, weights, mixture.affine)
    return Mixture(mixture.components, mixture.affine, score)


def best_fit(points: Floats, starts: Iterable[Labels], *, affine: bool, at_most: int) -> Mixture:
    """Give each start a few iterations, and the best of them as many as it needs.

    A start may have one label more than ``at_most``: the least useful component then goes.
    """
    trials = []
    for labels in starts:
        mixture = refine(points, from_labels(points, labels, affine=affine), 10)
        if len(mixture.components) > at_most:
            densities = mixture.densities(points)[0]
            second, first = np.sort(densities, axis=0)[-2:]
            gains = np.bincount(densities.argmax(axis=0), first - second, len(densities))
            rest = np.delete(densities, gains.argmin(), axis=0).argmax(axis=0)
            mixture = refine(points, from_labels(points, rest, affine=affine), 5)
        trials.append(mixture)
    return refine(points, max(trials, key=lambda mixture: mixture.score), 100)


def _maximize(points: Floats, shares: Floats, weights: Floats, affine: bool) -> Mixture:
    components = [
        _component(points, share, weight, affine)
        for share, weight in zip(shares, weights, strict=True)
        if share.sum() > 0.5
    ]
    return Mixture(tuple(components), affine)


def _component(points: Floats, share: Floats, weight: Floats, affine: bool) -> Component:
    n_points, ambient_dim = points.shape
    count = float(share.sum())
    # With few points the angular likelihood has no maximum: its weights close in on a handful.
    mass = share * (weight if count > _FEW * ambient_dim else np.minimum(weight, 1))
    mass /= mass.sum()
    offset = mass @ points if affine else np.zeros(ambient_dim)
    weighted = np.sqrt(mass)[:, None] * (points - offset)
    values, vectors = np.linalg.eigh(weighted.T @ weighted)
    values, vectors = np.maximum(values[::-1], _LEAST_VARIANCE), vectors[:, ::-1]

    # Any d points span a d-space, so a dimension must leave as many again to test it.
    least, most = int(not affine), min(ambient_dim - 1, int(count / 2) - affine)
    if not affine and count < _FEW * ambient_dim:
        # Scaling a short point to length 1 magnifies its noise, which must not pass for an axis.
        energies = np.square(weighted @ vectors[:, :most])
        lone = energies.max(axis=0) > max(0.5, 12 / count) * energies.sum(axis=0)
        most = int(np.append(lone, True).argmax())
    dims = np.arange(least, max(most, least) + 1)
    codims = ambient_dim - dims
    heads, log_heads = np.cumsum(np.hstack([[[0], [0]], [values, np.log(values)]]), axis=1)[:, dims]
    tails = np.append(np.cumsum(values[::-1])[::-1], _LEAST_VARIANCE)[dims]
    means = np.maximum(heads / np.maximum(dims, 1), _LEAST_VARIANCE)
    noises = tails / np.maximum(codims, 1)
    # Along the subspace the variance is either the same in all directions (row 0) or free (row 1).
    along = np.array([dims * np.log(means), log_heads])
    sizes = dims * codims + np.array([dims > 0, dims * (dims + 1) // 2]) + affine * ambient_dim + 1
    costs = count * (along + codims * np.log(noises)) + sizes * math.log(n_points)
    free, i = np.unravel_index(costs.argmin(), costs.shape)
    dim = dims[i]
    variances = values[:dim] if free else np.full(dim, means[i])
    basis = np.ascontiguousarray(vectors[:, :dim].T)
    return Component(count / n_points, offset, basis, variances, noises[i], sizes[free, i])
