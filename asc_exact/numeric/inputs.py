"""Checks on the arrays and real numbers that the numeric side is given."""

import math
import numbers
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from asc_exact.algebra.arguments import shown
from asc_exact.errors import AscError, InputError
from asc_exact.numeric.forms import Floats


class _WrongTypeError(InputError, TypeError):
    """scikit-learn's conventions ask for a TypeError here."""


@contextmanager
def input_errors(name: str) -> Iterator[None]:
    """Turn a library's complaint about an argument into a one-line ``InputError``."""
    try:
        yield
    except AscError:
        raise
    except (ValueError, TypeError, OverflowError) as error:
        # scikit-learn prints the whole array in the middle of some messages.
        lines = [
            line for line in str(error).splitlines() if line[:1].isalpha() and "=[" not in line
        ]
        kind = _WrongTypeError if isinstance(error, TypeError) else InputError
        raise kind(f"{name}: {' '.join(lines)[:400]}") from None


def finite(matrix: Floats, name: str) -> Floats:
    """Return the matrix, or say where it first holds NaN or infinity."""
    good = np.isfinite(matrix)
    if not good.all():
        row, column = np.unravel_index(good.argmin(), good.shape)
        kind = "NaN" if np.isnan(matrix[row, column]) else "infinity"
        raise InputError(
            f"{name}, row {row + 1}, column {column + 1}: {kind} is not a finite number"
        )
    return matrix


def float_matrix(value: Any, name: str) -> Floats:
    """Return a user's table of real numbers as a finite, non-empty array."""
    with input_errors(name):
        if np.iscomplexobj(value):
            raise InputError(f"{name} must be real, not complex")
        matrix = np.asarray(value, dtype=np.float64)
    if matrix.ndim != 2 or not matrix.size:
        raise InputError(f"{name} must be a matrix with entries, got shape {matrix.shape}")
    return finite(matrix, name)


def positive(value: Any, name: str, *, maximum: float = 1e100) -> float:
    """Return ``value`` as a float, or say why it will not do for ``name``."""
    real = isinstance(value, numbers.Real) and not isinstance(value, bool)
    if not real or not 0 < value < math.inf:
        raise InputError(f"{name} must be a positive number, got {shown(value)}")
    if not 1e-100 <= value <= maximum:
        raise InputError(f"{name} must be between 1e-100 and {maximum:g}, got {shown(value)}")
    return float(value)


def flag(value: Any, name: str) -> bool:
    """Return ``value`` if it is true or false."""
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{name} must be True or False, got {shown(value)}")
    return bool(value)


def workers(n_jobs: Any) -> int | None:
    """Return ``n_jobs`` if joblib can use it."""
    if n_jobs is None:
        return None
    if isinstance(n_jobs, bool) or not isinstance(n_jobs, numbers.Integral) or n_jobs == 0:
        raise InputError(f"n_jobs must be None or a whole number other than 0, got {shown(n_jobs)}")
    return int(n_jobs)
