"""Ties a nozzle to its equipment, and finds its face again after an edit."""
