"""Builds shapes."""
