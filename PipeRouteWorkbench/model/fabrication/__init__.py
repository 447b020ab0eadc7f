"""How the workshop makes a pipeline: spools, pieces of pipe, welds and bends."""
