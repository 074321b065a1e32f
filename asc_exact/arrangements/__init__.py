"""Subspaces and arrangements, with their ideals, lattices and samples."""
