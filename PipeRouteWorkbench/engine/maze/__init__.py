"""Searches on the lattice: the wave of the paper, and the fitting-aware one that seeds the default engine."""
