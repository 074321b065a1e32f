"""The scripts that regenerate the paper's tables, on as little data as they can take."""

import importlib
import re
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from scipy.io import savemat
from scipy.stats import multivariate_normal

from tests.numeric.noisy import rigid_tracks

ROOT = Path(__file__).parents[2]


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "paper_examples" / "experiments")
    return importlib.import_module


def test_synthetic_tables_stand_beside_the_published_values(script, monkeypatch):
    main = script("synthetic_tables").main
    draw = script("paper_setup").draw
    monkeypatch.setattr("paper_setup.draw", lambda *settings: draw(*settings, size=60))
    result = CliRunner().invoke(main, ["--trials", "1", "--method", "SASC-D"])
    assert result.exit_code == 0, result.output
    assert result.output.count("trials: 1") == 5
    assert re.search(r"\| 0\.0 +\| SASC-D (\| 1\.00 \(1\) +){3}\|", result.output)
    assert "(22.88)" in result.output


def test_hopkins_table_and_figure(script, tmp_path):
    pytest.importorskip("matplotlib")
    tracks, truth = rigid_tracks(2, 20, 0.001)
    image = tracks.reshape(40, -1, 2).transpose(2, 0, 1)
    savemat(tmp_path / "a_truth.mat", {"x": np.vstack([image, np.ones((1, 40, 8))]), "s": truth})
    main, figure = script("hopkins_table").main, tmp_path / "errors.svg"
    result = CliRunner().invoke(main, [str(tmp_path), "--figure", str(figure)])
    assert result.exit_code == 0, result.output
    assert re.search(r"LRR-H +\| 0\.00 \(2\.25\)", result.output)
    assert "SSC-proj" in figure.read_text()
    assert "exists" in CliRunner().invoke(main, [str(tmp_path), "--figure", str(figure)]).output


def test_the_bayes_classifier_integrates_the_gaussians_along_each_ray(script):
    trial = script("paper_setup").draw((1, 2), 0.3, 0, size=50, ambient_dim=3)
    radii = np.linspace(0, 8, 800)
    rays = trial.points[:, None] * radii[:, None]
    densities = [
        multivariate_normal(cov=p + 0.09 * (np.eye(3) - p)).pdf(rays) @ radii**2
        for p in trial.projectors
    ]
    assert trial.bayes_labels().tolist() == np.argmax(densities, axis=0).tolist()
