"""Pipelines that end on other pipelines: the places of their tees, and the room that a main leaves for those."""
