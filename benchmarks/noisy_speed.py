"""Both FSASC variants against Algorithm 4 with one SVD per step, on one thread.

The data are 600 points on (4, 5, 6) in R^9, with noise 0.01. The baseline is the paper variant
itself with LAPACK's SVD in place of its singular vector routine, so it gains from all the rest.
"""

import time
from contextlib import nullcontext
from unittest import mock

import click
import numpy as np
from noisy_setup import paper

import asc_exact as asc
from asc_exact.numeric import forms


def by_svd(matrix: forms.Floats) -> forms.Floats:
    return np.linalg.svd(matrix, full_matrices=False)[2][-1]


@click.command(help=__doc__)
@click.option("--trials", type=click.IntRange(1), default=5, show_default=True)
def main(trials: int) -> None:
    contenders = {
        "one SVD per step": ("paper", mock.patch.object(forms, "_least_singular_vector", by_svd)),
        "paper variant": ("paper", nullcontext()),
        "default": ("default", nullcontext()),
    }
    asc.FSASC(2, variant="paper").fit(paper.draw((2, 3), 0.01, 0, 50).points)  # loads the libraries
    seconds, errors = np.empty((2, len(contenders), trials))
    for seed in range(trials):
        trial = paper.draw((4, 5, 6), 0.01, seed)
        for i, (variant, context) in enumerate(contenders.values()):
            with context:
                start = time.perf_counter()
                labels = asc.FSASC(3, variant=variant, random_state=seed).fit_predict(trial.points)
                seconds[i, seed] = time.perf_counter() - start
            errors[i, seed] = 100 * asc.clustering_error(trial.labels, labels)
    rows = [
        [name, f"{np.median(own):.2f}", f"{np.median(seconds[0] / own):.1f}", f"{error.mean():.2f}"]
        for name, own, error in zip(contenders, seconds, errors, strict=True)
    ]
    header = ["method", "median seconds", "times faster", "mean error %"]
    paper.print_table(f"Trials: {trials}", header, rows)


if __name__ == "__main__":
    main()
