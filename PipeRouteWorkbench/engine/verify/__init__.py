"""Judges a route against the true shapes. It uses no lattice and no search code."""
