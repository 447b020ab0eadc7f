"""Documents, STEP, imports and examples."""
