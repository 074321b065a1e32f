"""Rationals, matrices, monomials and forms. The only importer of ``flint``."""
