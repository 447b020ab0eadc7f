"""IFC4, for building and ship models."""
