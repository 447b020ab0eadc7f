"""Why a route is out of date."""

from .message import Wording


class Change:
    OUT_OF_DATE = Wording("Out of date. {cause}")
    EDITED = Wording("Edited by hand. Run Check.")
    UNVERIFIED = Wording("The route is not verified as it is. Run Check.")
    ROUTE = Wording("The route has changed since it was verified.")
    SPEC = Wording("The spec has changed.")
    NOZZLE = Wording("A nozzle has moved or changed.")
    FLOW = Wording("Its size is auto, and its sizes were not chosen for the present flows and limits.")
    RULES = Wording("The rules have changed.")
    SEPARATION = Wording("A separation has changed.")
    BUILDING = Wording("The floors or the structure have changed.")
    OUTFIT = Wording("The size, a valve or other item, or an end has changed.")
    SPACE = Wording("The waypoints or the space have changed.")
    RULES_OR_SPACE = Wording("The rules, the waypoints or the space have changed.")
    SHAPE = Wording("{other} has moved or changed near the pipe.")
    CARRIER = Wording("{other} has moved or gone. The pipe starts on that object.")
    RELIED_ON = Wording("{other} has moved or gone. The pipe's supports or its headroom may rely on that object.")
    PIPELINE = Wording("Pipeline {other} has moved or changed near the pipe.")
    MAIN = Wording("It ends on {main}, and that pipeline is out of date.")
    WIDER_PIPELINE = Wording("Pipeline {other} now needs more room near the pipe.")


class Unmet:
    """A change to the request that the route does not have yet."""

    SIZE = Wording("The route was made for another size.")
    BEND_RADIUS = Wording("The route was made with another bend radius.")
    REDUCERS = Wording("The route was made with other reducers.")
    VALVES = Wording("A valve or other item has changed since the route was made.")
    TEES = Wording("A tee was placed for another point.")
    TAPS = Wording("The rules for vents and drains have changed since the route was made.")
    SITE_JOINTS = Wording("The rules for spools have changed since the flanges and couplings were placed.")
    SPOOLS = Wording("The spools need flanges or couplings, which the route does not have.")
    SUPPORTS = Wording("The rules for supports have changed since the supports were placed.")
    ROUTE_AGAIN = Wording("Route it again.")
    UNLOCK = Wording("Unlock it and route it again.")
