"""Macaulay2's answers for an arrangement, from the package's own export."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import asc_exact as asc

# Prints a list of numbers, or of such lists, as JSON.
PRELUDE = """
emit = x -> (stdio << replace("[{]", "[", replace("[}]", "]", toString x)) << endl);
triples = B -> sort apply(pairs B, (key, beta) -> {key#0, key#2, beta});
"""


def require() -> str:
    """Macaulay2's version."""
    if not shutil.which("M2"):
        sys.exit("this needs Macaulay2; on Debian: apt-get install macaulay2")
    return subprocess.run(["M2", "--version"], capture_output=True, text=True).stdout.strip()


def definitions(arrangement: asc.Arrangement) -> str:
    """The exported script up to the list ``subspaces``."""
    return asc.export(arrangement, "macaulay2").partition("I = intersect")[0]


def run(script: str, seconds: float) -> list | None:
    """The JSON value on each line that a script prints, or None if it takes too long."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input.m2")
        path.write_text(PRELUDE + script, encoding="utf-8")
        try:
            done = subprocess.run(
                ["M2", "--script", path], capture_output=True, text=True, timeout=seconds
            )
        except subprocess.TimeoutExpired:
            return None
    if done.returncode:
        sys.exit(f"Macaulay2 failed:\n{done.stderr}")
    return [json.loads(line) for line in done.stdout.splitlines()]


def triples(table) -> list[list[int]]:
    """A Betti table in the form that the prelude's ``triples`` prints."""
    return sorted([i, j, beta] for (i, j), beta in table.items())
