"""Changes to a route that need no search: moving a leg, holding a pin, and comparing two routes."""
