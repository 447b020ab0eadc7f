"""What has changed since a revision, and why a revision cannot be issued."""

from .message import Wording


class Revised:
    SPOOL_MOVED = Wording("The spool has moved by {distance:.0f mm}. Its shape is the same.")
    SPOOL_REMADE = Wording("The spool has other parts or lengths. See its sheet.")
    HOLE_AT = Wording("The centre is at {at:point}.")
    HOLE_MOVED = Wording("The hole has moved by {distance:.0f mm}, from {start:point} to {at:point}.")
    HOLE_WAS = Wording("The hole has not moved. It had a diameter of {diameter:g mm}, for {line}.")
    OTHER_DATA = Wording("The line's data, names, supports or loose parts have changed. See its sheets.")
    NO_ROUTE = Wording("The pipeline has no route now. It is not deleted.")


class NoIssue:
    LOST_ROUTE = Wording(
        "{name} was issued, and has no route now. Route it or delete it, so that no spool is cancelled by mistake."
    )
    SAME_NAME = Wording("Two pipelines are called {name}. Give each pipeline a name of its own.")
