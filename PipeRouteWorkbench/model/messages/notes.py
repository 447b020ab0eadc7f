"""What a designer should know about a route, a nozzle or the model."""

from .message import Wording


class RouteNote:
    PULLED_IN = Wording("The pipe is pulled in: it leaves nozzle {nozzle} {turn:.2f}° off its axis.")
    WIDE_WELD = Wording("The fittings at {at:point} are welded to each other across a gap of {gap:.1f mm}.")
    TRIMMED = Wording("The fittings at {at:point} are welded to each other. One fitting must be {gap:.1f mm} shorter.")
    LONG_OLET = Wording(
        "The olet at {at:point} is {gap:.0f mm} higher than usual, because a piece of pipe would be too short there."
    )
    IN_HOLLOW = Wording("The pipe runs inside the solid {other}, which is taken as hollow.")
    BESIDE_WAYPOINT = Wording("The pipe passes {distance:.0f mm} beside the waypoint {at:point}, which saves elbows.")
    OTHER_FITTINGS = Wording(
        "The {od:g mm} pipe takes the fittings of {size}. In the spec, that size has a diameter of {spec_od:g mm}."
    )
    ITEM_MOVED = Wording("The {item} could not be at {at:point}. It is at the nearest place with room.")
    NOT_BOLTED = Wording("The {item} is not bolted face to face, because it or its neighbour has no flange.")
    SPACER = Wording(
        "There is no room for two flanges at {at:point}, so a spacer ring of {length:.1f mm} fills the gap."
    )
    CONCENTRIC = Wording(
        "The reducer at {at:point} is concentric. Only a reducer at a nozzle or a reducer item can be eccentric."
    )
    REDUCED_AT_INLET = Wording(
        "No room was found for a header of {od:g mm}, so the pipe is reduced at its inlet. "
        "Check that the pipe carries the flow."
    )
    SHARED_BRANCH = Wording(
        "One {size} branch at {at:point} serves several nozzles of its own size: {names}. "
        "Give the nozzles their flows, to check that this branch is large enough."
    )
    FREE_BRANCHING = Wording(
        "This route is {length:.0f mm} long with {bends} bends, because each branch joins the next larger size. "
        'With the rule {rule} at "any", it would be {free_length:.0f mm} long with {free_bends} bends.'
    )
    TEE_ELSEWHERE = Wording(
        "No way was found from the straight that was picked, so the tee for nozzle {nozzle} is on another straight."
    )
    UNCHANGED = Wording(
        "No route as good was found among the other pipes, so the pipeline keeps the route that it had."
    )
    SEEDED = Wording("The paper's search found no route that can be built, so the default engine's seeds were used.")
    KEPT = Wording("The alternative that was applied is kept. Set KeepAlternative to false to get a new route.")
    DROPPED = Wording("The alternative that was applied no longer fits, so the pipeline was routed anew. {cause}")
    GAVE_WAY = Wording("The route was changed to make room for {name}, which had no other way.")
    DISPLACED = Wording("The pipeline had no other way, so these pipelines made room for it: {names:list}.")
    NOT_MENDED = Wording("The old route could not be mended, so the pipeline was routed anew. {cause}")
    HELD_BY_LINES = Wording("The route is kept, because a pipeline that is to stay ends on it.")
    OTHER_SECTION = Wording("Its wall or bend radius has changed.")
    UNPINNED = Wording("A pin was left out, because it no longer leads to a nozzle. Release the pin.")
    MOVED_FOR_JOINTS = Wording("The route was changed, to make room for its site joints.")
    UNFLANGED = Wording(
        "No spec gives a flange for the {od:g mm} pipe, so the site joints in that pipe are not flanged."
    )
    NO_SPOOLS = Wording("The pipeline is not cut into spools. {cause}")
    LACKS_SUPPORTS = Wording("The pipeline's supports are not complete. {cause}")
    OLD_SPAN_OR_SPOOL = Wording("{text}")  # as release 2 stored it


class NozzleNote:
    LETTERING = Wording("The pipe starts {distance:.2g mm} before the face, over raised lettering.")
    GUESSED_SIZE = Wording("The shape does not show the size, so {od:g mm} is taken from its hole. Set the true size.")
    WALL_OF_RUN = Wording("The nozzle has the wall of its run, {wall:g mm}, and not {usual:g mm}.")
    OTHER_FLANGE = Wording(
        "Its flange does not match the spec {spec}. The flange has {ours}, and the spec's flange has {theirs}."
    )
    NO_HOLES = Wording("no holes, because it is the ferrule of a clamp joint")
    MATCHING_SPEC = Wording("The flange matches {spec}.")
    NO_MATCHING_SPEC = Wording("The flange matches no spec that comes with PipeRoute.")


class ModelNote:
    LOST_PLATE = Wording("{name} has lost its plate. Pipes cannot cross there. Mark the plate again, or delete {name}.")
    HIDDEN = Wording("{name} is hidden, so it is not an obstacle.")
    EMPTY_MESH = Wording("{name} is an empty mesh, so it is not an obstacle.")
    EMPTY_SHAPE = Wording("{name} has an empty shape, so it is not an obstacle.")
    BROKEN_LINK = Wording("{name} is a broken link, so it is not an obstacle.")
    UNLISTED = Wording("These objects are not obstacles, because they are not on the list of {space}: {names}.")
    ROUGH_FACES = Wording(
        "{name} has {count} faces that cannot be meshed. Pipes keep clear of the boxes round those faces instead."
    )
    GUESSED_STRUCTURE = Wording(
        "The routing space names no structure, so these objects are taken for structure: {names}."
    )
    OLD_SPEC = Wording(
        "The document has an old copy of the spec {spec}. With that copy, pipe is cut short at flanges, and the "
        "bill does not say how the flanges are drilled. Choose the spec again, and route again."
    )
