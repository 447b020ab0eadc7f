"""Holds up the pipes that are laid: hangers, stands, brackets and shared bars."""
