"""Makes pipe of a tree that lies on a lattice: offsets, skewed legs, slope, and turns of several elbows."""
