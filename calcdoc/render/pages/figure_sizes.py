"""The room that each kind of figure is given, in points."""

from calcdoc.engine.record.drawing import Circle, Drawing, Markers, Path, Plot
from calcdoc.engine.record.entries import COLLAR, DRILLING, Figure
from calcdoc.render.measures import WIDTH

# The taller is for a level that would have to be drawn in parts on the lower.
LOW_KEY_PLAN, KEY_PLAN = (WIDTH, 330), (WIDTH, 500)
# A figure that does not fit leaves this much of a sheet empty, so those that come in mid-chapter are kept low.
_PLAN, _SECTION, _PLOT, _PICTURE = (470, 185), (470, 115), (400, 115), (470, 280)
_TURNED_PLAN = (470, 235)  # Its key has two pairs of axes.
_LAYOUT = (WIDTH, 275)
_DRILLING = (WIDTH, 560)


def is_layout(figure: Figure) -> bool:
    """Whether it is a plan that reinforcement is placed from, or a collar built from."""
    if not isinstance(plan := figure.content, Drawing) or plan.view != "plan":
        return False
    styles = {shape.style for shape in plan.shapes if isinstance(shape, Path | Circle | Markers)}
    return figure.tag in (DRILLING, COLLAR) or bool(styles & {"steel", "bar"})


def is_plate(figure: Figure) -> bool:
    """Whether it is so tall that it could leave half a sheet empty."""
    return room_for(figure) == _DRILLING


def room_for(figure: Figure) -> tuple[float, float]:
    """The width, and the greatest height."""
    if is_layout(figure):
        return _DRILLING if figure.tag == DRILLING else _LAYOUT
    if isinstance(figure.content, Drawing) and figure.content.angle:
        return _TURNED_PLAN
    if isinstance(figure.content, Drawing):
        return _PLAN if figure.content.view == "plan" else _SECTION
    return _PLOT if isinstance(figure.content, Plot) else _PICTURE
