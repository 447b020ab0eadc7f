"""The types of component that a pipeline is built from."""
