"""Compiling, threads, progress and cancel."""
