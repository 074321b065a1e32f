"""Section 5's prose and its Algorithm 4 disagree in places. Run each reading on the same data.

Errors are in %. `asc.FSASC(variant="paper")` takes the first reading of each pair.
"""

import math
from itertools import combinations_with_replacement

import click
import numpy as np
from sklearn.cluster import KMeans

import asc_exact as asc


def draw(dims, ambient_dim, size, noise, seed):
    """Unit points near random subspaces, with their labels."""
    rng, blocks = np.random.default_rng(seed), []
    for dim in dims:
        frame = np.linalg.qr(rng.normal(size=(ambient_dim, ambient_dim)))[0]
        spread = [1] * dim + [noise] * (ambient_dim - dim)
        blocks.append(rng.normal(size=(size, ambient_dim), scale=spread) @ frame)
    X = np.vstack(blocks)
    return X / np.linalg.norm(X, axis=1, keepdims=True), np.repeat(range(len(dims)), size)


def unit_gradients(X, n, at):
    """The normalized gradients at some points of the form that comes closest to vanishing on X."""
    monomials = np.array(list(combinations_with_replacement(range(X.shape[1]), n)))
    form = np.linalg.svd(np.linalg.qr(X[:, monomials].prod(axis=2), mode="r"))[2][-1]
    total = sum(
        at[:, np.delete(monomials, k, axis=1)].prod(axis=2) * form @ np.eye(X.shape[1])[column]
        for k, column in enumerate(monomials.T)
    )
    return total / np.linalg.norm(total, axis=1, keepdims=True)


def filtration(X, j, normal, n, delta, by_distance, may_return):
    """One row of the affinity."""
    row, alive = np.zeros(len(X)), np.ones(len(X), dtype=bool)
    for step, dim in enumerate(range(X.shape[1], 1, -1)):
        projected = X @ np.linalg.svd(normal[None])[2][1:].T
        before, after = np.linalg.norm(X, axis=1), np.linalg.norm(projected, axis=1)
        stays = np.abs(X @ normal) <= delta if by_distance else before - after <= delta * before
        if not stays[j]:
            return row if step else after
        alive = stays if may_return else stays & alive
        if alive.sum() < 10:
            break
        X, row = projected, after * alive
        if alive.sum() < math.comb(n + dim - 1, n):
            break
        normal = unit_gradients(X[alive], n, X[[j]])[0]
    return row


def run(X, truth, gamma=0.1, floor=1e-14, by_distance=False, may_return=False):
    """The error, the eigengap and the intra-cluster connectivity."""
    n = truth.max() + 1
    normals = unit_gradients(X, n, X)
    delta = max(gamma * np.abs((X * normals).sum(axis=1)).mean(), floor)
    C = np.array(
        [filtration(X, j, b, n, delta, by_distance, may_return) for j, b in enumerate(normals)]
    )
    W = C + C.T
    scale = np.maximum(W.sum(axis=1), 1e-300) ** -0.5
    values, vectors = np.linalg.eigh(-scale[:, None] * W * scale)
    rows = vectors[:, :n] / np.maximum(
        np.linalg.norm(vectors[:, :n], axis=1, keepdims=True), 1e-300
    )
    labels = KMeans(n, n_init=10, random_state=0).fit_predict(rows)
    error = 100 * asc.clustering_error(truth, labels)
    return error, values[n] - values[n - 1], asc.intra_cluster_connectivity(truth, W)


@click.command(help=__doc__)
@click.option("--dims", type=click.IntRange(1), nargs=3, default=(6, 7, 8), show_default=True)
@click.option("--size", type=click.IntRange(10), default=200, help="Points on each subspace.")
@click.option("--trials", type=click.IntRange(1), default=3, show_default=True)
def main(dims, size, trials):
    found = {}
    for seed in range(trials):
        noisy, exact = (draw(dims, max(dims) + 1, size, noise, seed) for noise in (0.05, 0))
        by_gamma = {gamma: run(*noisy, gamma) for gamma in (0.001, 0.1, 10)}
        readings = {
            "threshold on the loss of norm": by_gamma[0.1],
            "threshold on the distance": run(*noisy, by_distance=True),
            "gamma with the largest eigengap": max(by_gamma.values(), key=lambda r: r[1]),
            "gamma with the smallest eigengap": min(by_gamma.values(), key=lambda r: r[1]),
            "removed points stay out": by_gamma[0.1],
            "removed points may return": run(*noisy, may_return=True),
            "no noise, delta at least 1e-14": run(*exact),
            "no noise, delta with no floor": run(*exact, floor=0),
        }
        for name, result in readings.items():
            found.setdefault(name, []).append(result)
    print(f"{'reading':<34}{'error':>7}{'eigengap':>10}{'intra':>7}")
    for name, results in found.items():
        print("{:<34}{:7.1f}{:10.3f}{:7.2f}".format(name, *np.mean(results, axis=0)))


if __name__ == "__main__":
    main()
