"""Notes and faults as codes with figures, and the words for each code."""
