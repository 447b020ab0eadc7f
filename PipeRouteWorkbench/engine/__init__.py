"""The router: numpy and numba, no FreeCAD and no Qt. `planner.route` is the way in."""
