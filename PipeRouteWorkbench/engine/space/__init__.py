"""Obstacles as boxes, and the lattice that the searches run on."""
