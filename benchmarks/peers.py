"""Time ``fasc`` beside Singular and Macaulay2 on the paper's eight configurations in Q^9.

A peer's time is FLINT's nullspace of the Veronese matrix, plus the peer's own clock around
``minAssGTZ`` or ``minimalPrimes`` on a primitive basis of that nullspace. It leaves out building
the matrix, starting the program and parsing.
"""

import argparse
import math
import shutil
import statistics
import subprocess
import tempfile
from pathlib import Path

import flint
import numpy as np
from common import PAPER_DIMS, fasc_seconds, median_seconds, scene

from asc_exact.algebra.forms import basis_forms
from asc_exact.algebra.veronese import vanishing_forms, veronese_array

VARIABLES = ",".join(f"x{j}" for j in range(1, 10))
PEERS = {
    "Singular": (
        ["Singular", "-q"],
        'LIB "primdec.lib"; system("--ticks-per-sec", 1000000); ring r = 0, ({variables}), dp;\n'
        "ideal I = {forms}; int t = rtimer; list L = minAssGTZ(I); t = rtimer - t;\n"
        'print(string(size(L)) + " " + string(t)); quit;\n',
    ),
    "Macaulay2": (
        ["M2", "--script"],
        "R = QQ[{variables}]; I = ideal({forms}); t = elapsedTiming minimalPrimes I;\n"
        'print(toString(#(t#1)) | " " | toString(round(10^6 * t#0)));\n',
    ),
}


def peer_seconds(name: str, forms: str, timeout: float) -> float:
    """The peer's own time: one run, or the median of five if that takes under a second."""
    first = run_peer(name, forms, timeout)
    others = [run_peer(name, forms, timeout) for _ in range(4 if first < 1 else 0)]
    return statistics.median([first, *others])


def run_peer(name: str, forms: str, timeout: float) -> float:
    """The time of one run; infinite if the peer is missing or does not finish."""
    command, script = PEERS[name]
    if shutil.which(command[0]) is None:
        return math.inf
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input")
        path.write_text(script.format(variables=VARIABLES, forms=forms))
        try:
            run = subprocess.run(
                [*command, str(path)],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                text=True,
                timeout=timeout,
                check=True,
            )
        except subprocess.TimeoutExpired:
            return math.inf
    n_components, microseconds = run.stdout.split()[-2:]
    if n_components != "3":
        raise SystemExit(f"{name} found {n_components} components")
    return int(microseconds) / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--timeout", type=float, default=60, help="seconds allowed to a peer")
    timeout = parser.parse_args().timeout
    print(
        "| dimensions | ours | ours, symbolic | nullspace | Singular | Macaulay2 | times faster |"
    )
    print("| --- " * 7 + "|")
    for dims in PAPER_DIMS:
        truth, points = scene(9, dims)
        ours = fasc_seconds(truth, points, repeats=15)
        symbolic = fasc_seconds(truth, points, "symbolic", repeats=3)
        matrix = flint.fmpz_mat(veronese_array(np.array(points), 3).tolist())
        nullspace = median_seconds(matrix.nullspace)
        forms = ", ".join(f.text() for f in basis_forms(vanishing_forms(np.array(points), 3)))
        peers = [peer_seconds(name, forms, timeout) for name in PEERS]
        cells = [
            f"{1000 * t:,.1f} ms" if t < math.inf else "no result"
            for t in (ours, symbolic, nullspace, *peers)
        ]
        ratio = f"{(nullspace + min(peers)) / ours:,.1f}" if min(peers) < math.inf else "-"
        print(f"| {dims} | {' | '.join(cells)} | {ratio} |", flush=True)


if __name__ == "__main__":
    main()
