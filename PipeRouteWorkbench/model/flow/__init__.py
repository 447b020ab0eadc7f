"""What a pipeline carries: fluids, the data at its ends, its resistances, and the results of a calculation."""
