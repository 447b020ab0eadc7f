"""Explains why a pipeline has no route."""
