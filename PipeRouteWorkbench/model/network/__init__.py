"""From the runs of a route to its components, and how those components are joined."""
