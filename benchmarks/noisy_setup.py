"""Gives the noisy-data benchmarks the paper's data, which live with the paper's experiments."""

import importlib
import sys
from pathlib import Path

EXPERIMENTS = Path(__file__).resolve().parents[1] / "paper_examples" / "experiments"
sys.path.append(str(EXPERIMENTS))
paper = importlib.import_module("paper_setup")
