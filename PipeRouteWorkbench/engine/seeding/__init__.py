"""Finds a pipeline's first routes, from which the genetic search starts."""
