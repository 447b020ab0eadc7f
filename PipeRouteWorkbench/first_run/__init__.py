"""Gets the engine going on a new machine: installs numba, and compiles in child processes."""
