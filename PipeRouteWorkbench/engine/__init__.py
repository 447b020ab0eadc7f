"""The router: numpy and numba, no FreeCAD and no Qt. `plant.route_plant.route` is the way in."""
