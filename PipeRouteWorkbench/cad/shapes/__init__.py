"""Finds a model's shapes, and turns them into obstacles."""
