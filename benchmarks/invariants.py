"""Time the invariants on large cases beside Macaulay2, and time the refusals beyond the limits.

Macaulay2 works over Q and is timed by its own clock, without its start. Its lattice side is the
package HyperplaneArrangements. The exit status is 1 if an answer differs.
"""

import itertools
import random
import sys
import time
from collections.abc import Callable

import click
import macaulay2
import numpy as np
from common import median_seconds

import asc_exact as asc
from asc_exact import catalogue

BETTI = "(seconds, answer) = toSequence elapsedTiming triples betti res intersect subspaces;"
POINCARE = """needsPackage "HyperplaneArrangements";
A = arrangement apply(subspaces, P -> P_0);
(seconds, p) = toSequence elapsedTiming poincare A;
answer = apply(numgens R + 1, k -> coefficient((ring p)_0^k, p));"""


def blow_up() -> asc.Arrangement:
    rng = random.Random(2)
    return catalogue.cubic_surface_lines([[rng.randint(-50, 50) for _ in "xyz"] for _ in range(6)])


def in_random_frame(arrangement: asc.Arrangement) -> asc.Arrangement:
    rng, size = random.Random(1), arrangement.ambient_dim
    frame = np.array([[rng.randint(-9, 9) for _ in range(size)] for _ in range(size)], dtype=object)
    return asc.Arrangement(np.array(s.integer_basis, dtype=object) @ frame for s in arrangement)


def zero_one_normals() -> asc.Arrangement:
    normals = [b for b in itertools.product((0, 1), repeat=5) if any(b)]
    return asc.Arrangement(asc.Subspace.from_normals([b]) for b in normals)


def betti(arrangement: asc.Arrangement) -> list:
    return macaulay2.triples(arrangement.betti_table())


def poincare(arrangement: asc.Arrangement) -> list:
    return [int(c) for c in reversed(arrangement.poincare_polynomial().all_coeffs())]


def cases() -> list[tuple[str, asc.Arrangement, Callable]]:
    return [
        ("27 lines", catalogue.cubic_surface_lines(), betti),
        ("27 lines, six points with entries up to 50", blow_up(), betti),
        ("the same in a random frame", in_random_frame(blow_up()), betti),
        ("(4, 5, 6) in Q^9", catalogue.named("paper:4,5,6"), betti),
        ("12 skew lines", catalogue.skew_lines(12), betti),
        ("3-equal in Q^6", catalogue.k_equal(6, 3), betti),
        ("31 generic hyperplanes in Q^5", catalogue.generic(5, [4] * 31), poincare),
        ("31 hyperplanes with 0/1 normals in Q^5", zero_one_normals(), poincare),
    ]


def refusals() -> dict[str, Callable[[], object]]:
    braid, equal = catalogue.braid(12), catalogue.k_equal(12, 3)
    wide, middle = catalogue.generic(200, [120, 120, 120]), catalogue.generic(16, [6, 7, 8, 9])
    return {
        "lattice of braid:12": braid.intersection_lattice,
        "generators of braid:12": braid.minimal_generators,
        "Hilbert series of k-equal:12:3": equal.hilbert_series,
        "ideal in degree 3 in Q^200": lambda: wide.ideal(3),
        "product ideal in degree 3 in Q^200": lambda: wide.product_ideal(3),
        "Hilbert series in Q^200": wide.hilbert_series,
        "Betti table in Q^16": middle.betti_table,
    }


def refused(task: Callable[[], object]) -> None:
    try:
        task()
    except asc.LimitError:
        return
    sys.exit("a case beyond the limits was not refused")


@click.command(help=__doc__)
@click.option("--repeats", type=click.IntRange(1), default=3, show_default=True)
@click.option("--timeout", type=click.IntRange(1), default=60, help="Seconds for Macaulay2.")
def main(repeats: int, timeout: int) -> None:
    version, agreed = macaulay2.require(), True
    poincare(catalogue.braid(2))  # loads SymPy, which is no part of the work
    print(f"| case | invariant | asc_exact | Macaulay2 {version} | ratio |\n" + "| --- " * 5 + "|")
    for name, arrangement, task in cases():
        ours = median_seconds(lambda task=task, A=arrangement: task(A), repeats)
        script = macaulay2.definitions(arrangement) + (BETTI if task is betti else POINCARE)
        theirs = f"over {timeout} s | "
        if output := macaulay2.run(f"{script}\nemit {{round(1000 * seconds), answer}};", timeout):
            ((milliseconds, answer),) = output
            agreed &= (same := answer == task(arrangement))
            ratio = f"{milliseconds / 1000 / ours:.2f}" if same else "ANSWERS DIFFER"
            theirs = f"{milliseconds / 1000:.2f} s | {ratio}"
        invariant = "Betti table" if task is betti else "Poincaré polynomial"
        print(f"| {name} | {invariant} | {ours:.2f} s | {theirs} |", flush=True)
    print("\n| beyond a limit | LimitError after |\n| --- | --- |")
    for name, task in refusals().items():
        start = time.perf_counter()
        refused(task)
        print(f"| {name} | {time.perf_counter() - start:.2f} s |", flush=True)
    sys.exit(0 if agreed else 1)


if __name__ == "__main__":
    main()
