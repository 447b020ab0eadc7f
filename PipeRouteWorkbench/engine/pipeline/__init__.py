"""Routes one pipeline, with its pins, branches, valves and breaks."""
