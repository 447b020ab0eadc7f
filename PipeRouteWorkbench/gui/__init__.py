"""The workbench: commands, task panels, view providers and the worker thread."""
