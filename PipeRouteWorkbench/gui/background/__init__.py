"""Long work that must not hold up the window: threads, slices, and getting the engine ready."""
