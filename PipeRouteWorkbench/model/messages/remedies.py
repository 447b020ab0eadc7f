"""What the button of a remedy says."""

from .message import Wording


class Offer:
    FIGURE = Wording("Set the rule {rule} to {figure:g mm}")
    ALSO_BESIDE = Wording("Set the rule {rule} to {figure:g mm}, also for {others:list}")
    LIFT = Wording("Do without the rule {rule}")
    MARK = Wording("Mark {plates:list} as penetrable")
    ALLOW = Wording("Let it cross {plates:list}")
    UNPIN = Wording("Release its pins")
