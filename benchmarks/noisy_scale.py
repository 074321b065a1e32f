"""The default FSASC on 100,000 and 1,000,000 points on (6, 7, 8) in R^9, with noise 0.05.

Each size runs in a new process. Memory is that process's peak, the libraries and the points
included. Needs a Unix system.
"""

import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor

import click
from noisy_setup import paper

import asc_exact as asc


def measure(n_points: int) -> tuple[float, float, float, float]:
    trial, model = paper.draw((6, 7, 8), 0.05, 0, -(-n_points // 3)), asc.FSASC(3, random_state=0)
    start = time.perf_counter()
    model.fit(trial.points)
    seconds = time.perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak * (1 if sys.platform == "darwin" else 1024) / 1e6
    error = 100 * asc.clustering_error(trial.labels, model.labels_)
    return seconds, megabytes, error, 100 * asc.clustering_error(trial.labels, trial.bayes_labels())


@click.command(help=__doc__)
def main() -> None:
    results = {}
    for n_points in (100_000, 1_000_000):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            results[n_points] = pool.submit(measure, n_points).result()
    rows = [[f"{n:,}", *(f"{x:.2f}" for x in result)] for n, result in results.items()]
    ratio = results[1_000_000][0] / results[100_000][0]
    header = ["points", "seconds", "peak MB", "error %", "Bayes error %"]
    paper.print_table(f"Ten times the points take {ratio:.1f} times as long", header, rows)


if __name__ == "__main__":
    main()
