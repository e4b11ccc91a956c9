"""Python's side of the small React components in `assets/`."""

from typing import Any

from dash.development.base_component import Component


class Widget(Component):
    _namespace = "hourly_energy"

    def __init__(self, **props: Any) -> None:
        self._type = type(self).__name__
        self._prop_names = list(props)
        self._valid_wildcard_attributes = []
        super().__init__(**props)


class Session(Widget):
    """Keeps the page and the address bar in step. One for each page."""


class Notices(Widget):
    """What the user should know of a link, an edit or the connection."""


class SizeOffer(Widget):
    """Says when only the pattern of the user's own demand is used, and offers its size."""


class Chart(Widget):
    """A Plotly `figure`, or a list of them, with a text `label`. `layout.meta` holds the legend."""


class Controls(Widget):
    """Sliders and number boxes for `groups` of parameters."""


class Tabs(Widget):
    """Buttons that set the link key `name` to one of `options`."""


class Steps(Widget):
    """A lesson's steps. When presenting, arrow keys go on to the pages `before` and `after`."""


class PresetPicker(Widget):
    """A menu of `presets`, with the chosen one's description, or the box for its `size`."""


class YearsPicker(Widget):
    """A button for each of Britain's `decades`. The later one is fetched when first chosen."""


class FetchYears(Widget):
    """Fetches 2016 to 2025 and reloads the page: at once, or after a button with this `label`."""


class Sharing(Widget):
    """Copy link, QR code and presenter mode; with `downloads`, also the scenario's files."""


class Downloads(Widget):
    """Buttons for some of the `downloads` that `Sharing` has in its menu."""


class ComparisonTools(Widget):
    """Pin, paste, open and save the scenarios of a comparison."""


class JobPanel(Widget):
    """The button, with this `label`, that starts a page's `Job`; its progress; and its result."""


class Dock(Widget):
    """Holds its `children` beside the results, or on a phone in a panel under the thumb, at its `lead`."""


class YearLine(Widget):
    """A pathway's `years`, each with how it fares. Pick one, or drag a key year along."""


class YearBar(Widget):
    """What can be done with the year that is shown. `address` opens it on the dashboard."""


class YearStepper(Widget):
    """Names the year that the sliders below it set."""


class OverlayTools(Widget):
    """Adds one of the `presets`, a pasted link, or the pathway on screen to those that are overlaid."""


class PositionLinks(Widget):
    """In a published page: copies its own address, and opens the `address` of the full tool."""
