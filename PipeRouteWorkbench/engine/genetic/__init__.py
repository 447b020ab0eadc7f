"""NSGA-II and CCNSGA-II on chains of lattice nodes."""
