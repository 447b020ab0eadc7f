"""The table of all lines, which docks at the edge of the window."""
