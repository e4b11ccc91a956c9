"""The screens of a live room. They are drawn by `assets/rooms/`, from what the server tells them."""

from ..widgets import Widget


class OpenOrJoinRoom(Widget):
    """Open a room, join one by its code, or go back to one that this browser leads."""


class JoinRoom(Widget):
    """Asks for a name of at most `longest` characters, and for the `code` if that is empty."""


class LeadRoom(Widget):
    """The projector and the facilitator's controls for `code`, with the `stops` and `plans` to pick."""


class LazyResults(Widget):
    """While this browser is in a room, the page's settled part waits to be scrolled to."""
