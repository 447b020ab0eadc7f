"""One pipeline's search problem: its grades, ports, marked lattice and tree."""
