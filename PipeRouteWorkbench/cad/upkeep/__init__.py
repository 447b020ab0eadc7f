"""Keeps the objects true to a model that changes, and brings the objects of older releases up to date."""
