"""The scripts of paper_examples/, and the map of the paper in docs/paper.md."""

import re
import runpy
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner

import asc_exact as asc
from asc_exact.theorems.hypotheses import HYPOTHESES
from asc_exact.theorems.verification import STATEMENTS

ROOT = Path(__file__).parents[2]
EXAMPLES, SHARED = ROOT / "paper_examples", ROOT.parent / "shared"
ENVIRONMENTS = "definition theorem lemma proposition remark eg algorithm".replace(" ", "|")


def manual():
    return (ROOT / "docs" / "paper.md").read_text(encoding="utf-8")


def mapped():
    """The rows of the map: kind, label, what it says, and where it runs."""
    section = manual().split("\n## The map")[1].split("\n## ")[0]
    rows = [line.strip("| ").split(" | ") for line in section.splitlines() if line[:2] == "| "]
    return [row for row in rows if row[0] not in ("kind", "---")]


@pytest.mark.parametrize("script", sorted(EXAMPLES.glob("[0-9]*.py")), ids=lambda path: path.stem)
def test_every_claim_of_a_worked_example_holds(script, capsys):
    runpy.run_path(str(script), run_name="__main__")
    verdicts = re.findall(r": (True|False|None)$", capsys.readouterr().out, re.MULTILINE)
    assert len(verdicts) >= 3
    assert set(verdicts) == {"True"}


def test_the_readings_of_fsasc():
    script = runpy.run_path(str(EXAMPLES / "fsasc_readings.py"))
    result = CliRunner().invoke(
        script["main"], ["--dims", "1", "2", "3", "--size", "30", "--trials", "1"]
    )
    rows = {line[:34].strip(): line[34:].split() for line in result.stdout.splitlines()}
    error = {name: float(row[0]) for name, row in rows.items() if name != "reading"}
    assert error["gamma with the largest eigengap"] < error["gamma with the smallest eigengap"]
    assert rows["no noise, delta at least 1e-14"] == ["0.0", "1.000", "1.00"]

    X, _ = script["draw"]((1, 2, 3), 4, 30, 0.05, 0)
    normals = script["unit_gradients"](X, 3, X)
    delta = 0.1 * np.abs((X * normals).sum(axis=1)).mean()
    C = np.array(
        [script["filtration"](X, j, b, 3, delta, False, False) for j, b in enumerate(normals)]
    )
    model = asc.FSASC(3, variant="paper", random_state=0).fit(X)
    # Algorithm 4 leaves each hyperplane's basis open, and the later steps depend on it.
    assert np.isclose(C + C.T, model.affinity_matrix_, atol=1e-3).mean() > 0.9


@pytest.mark.skipif(not (SHARED / "data" / "hopkins155").is_dir(), reason="needs Hopkins155")
def test_the_sizes_in_hopkins155():
    main = runpy.run_path(str(EXAMPLES / "hopkins_sizes.py"))["main"]
    result = CliRunner().invoke(main, [str(SHARED / "data" / "hopkins155")])
    assert "39 to 556 tracks, of dimension 30 to 200" in result.stdout


def test_the_map_has_every_check_at_its_source():
    for statement in STATEMENTS.values():
        labels = [row[1].strip("`()") for row in mapped() if f"check `{statement.name}`" in row[3]]
        assert statement.source in labels


def test_the_manual_has_every_script_and_hypothesis():
    for name in [path.name for path in EXAMPLES.glob("*.py")] + [f"`{h}`" for h in HYPOTHESES]:
        assert name in manual()


def test_everything_that_the_map_names_exists():
    for row in mapped():
        assert "`" in row[3], row
        assert set(re.findall(r"check `(\w+)`", row[3])) <= set(STATEMENTS)
        assert all((EXAMPLES / name).is_file() for name in re.findall(r"`([\w/]+\.py)`", row[3]))
        for path in re.findall(r"`asc\.([\w.]+)", row[3]):
            value = asc
            for name in path.split("."):
                value = getattr(value, name)


@pytest.mark.skipif(not (SHARED / "paper.tex").is_file(), reason="needs the paper")
def test_the_map_follows_the_paper_without_a_gap():
    source = (SHARED / "paper.tex").read_text(encoding="utf-8")
    expected = []
    for kind, body in re.findall(rf"\\begin\{{({ENVIRONMENTS})\}}(.*?)\\end\{{\1\}}", source, re.S):
        label = re.search(r"\\label\{((?:dfn|thm|lem|prp|eg|alg):.*?)\}", body)
        expected.append(("example" if kind == "eg" else kind, label and label[1]))
    rows = [row for row in mapped() if row[0] not in ("text", "table", "figure")]
    assert [
        (kind, None if "(" in label else label.strip("`")) for kind, label, *_ in rows
    ] == expected
    labels = {row[1].strip("`()") for row in mapped()}
    assert set(re.findall(r"\\label\{((?:table|figure):.*?)\}", source)) <= labels
    assert labels <= set(re.findall(r"\\label\{(.*?)\}", source))
