"""FSASC and its rivals: the only home of floating-point algorithms."""
