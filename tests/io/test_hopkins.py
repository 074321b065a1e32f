from pathlib import Path

import numpy as np
import pytest
from scipy.io import loadmat, savemat

import asc_exact as asc

HOPKINS = Path(__file__).parents[3] / "shared" / "data" / "hopkins155"
X = np.array([[[2, 4], [6, 8]], [[10, 12], [14, 16]], [[2, 2], [2, 2]]], dtype=float)


@pytest.mark.parametrize("compress", [False, True])
def test_files_and_folders(tmp_path, compress):
    for name in ("b", "a"):
        (tmp_path / name).mkdir()
        content = {"x": X, "s": np.array([[2], [1]], dtype=np.uint8), "note": "text"}
        savemat(tmp_path / name / f"{name}_truth.mat", content, do_compression=compress)
    assert [sequence.name for sequence in asc.read_hopkins(tmp_path)] == ["a", "b"]
    for place in (tmp_path / "b", str(tmp_path / "b" / "b_truth.mat")):
        [sequence] = asc.read_hopkins(place)
        assert sequence.tracks.tolist() == [[1, 5, 2, 6], [3, 7, 4, 8]]
        assert (sequence.name, sequence.labels.tolist(), sequence.n_motions) == ("b", [1, 0], 2)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({"x": X}, "no real array named s"),
        ({"x": "text", "s": [1, 2]}, "no real array named x"),
        ({"x": X[:2], "s": [1, 2]}, "3 x N x F, got 2 x 2 x 2"),
        ({"x": X, "s": [1, 2, 1]}, "x has 2 tracks, and s has 3 labels"),
        ({"x": X, "s": [1, 1.5]}, "whole numbers"),
        ({"x": X * [1, 0], "s": [1, 2]}, "track 1 has no finite position in frame 2"),
    ],
)
def test_bad_content(tmp_path, content, message):
    savemat(tmp_path / "a_truth.mat", content)
    with pytest.raises(asc.InputError, match=rf"a_truth\.mat: .*{message}"):
        asc.read_hopkins(tmp_path)


def test_missing_and_cut_files(tmp_path):
    with pytest.raises(asc.InputError, match="hold no file named"):
        asc.read_hopkins(tmp_path)
    path = tmp_path / "a_truth.mat"
    with pytest.raises(asc.InputError, match="cannot read"):
        asc.read_hopkins(path)
    savemat(path, {"s": [1, 2], "x": X})
    whole = path.read_bytes()
    for length in range(0, len(whole), 7):
        path.write_bytes(whole[:length])
        with pytest.raises(asc.InputError):
            asc.read_hopkins(path)


@pytest.mark.skipif(not HOPKINS.is_dir(), reason="needs Hopkins155")
def test_a_real_sequence():
    [sequence] = asc.read_hopkins(HOPKINS / "cars4")
    x = loadmat(HOPKINS / "cars4" / "cars4_truth.mat")["x"]
    np.testing.assert_allclose(sequence.tracks[:, 1::2], x[1])
    labels = asc.segment_motion(sequence.tracks, sequence.n_motions, random_state=0)
    assert asc.clustering_error(sequence.labels, labels) < 0.02
