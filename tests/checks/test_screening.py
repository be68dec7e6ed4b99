"""Passing over loads in the search for a layout changes no result."""

import random

import pytest

from calcdoc.checks.reinforcement import outer_section
from calcdoc.checks.run import calculate
from calcdoc.checks.sections.screening import screen_of
from calcdoc.project.load import load_sources

PLACES = {
    "interior": ("", 950),
    "edge": ('edges = { west = "50 mm" }', 560),
    "corner": ('edges = { west = "0 mm", south = "100 mm" }', 300),
    "opening": ('openings = [{ x = "700 mm", y = "200 mm", width = "300 mm", height = "300 mm" }]', 850),
}


@pytest.mark.parametrize("code", ["ACI 318M-19", "CSA A23.3-19"])
@pytest.mark.parametrize(("place", "axes"), [("interior", "x"), ("edge", "xy"), ("corner", "xy"), ("opening", "")])
def test_the_design_is_that_which_trying_every_load_gives(monkeypatch, code, place, axes):
    rng, (keys, shear) = random.Random(place), PLACES[place]

    def load():
        moments = "".join(f', M{axis} = "{rng.uniform(-0.06, 0.06) * shear:.1f} kN*m"' for axis in axes)
        return f'{{ V = "{rng.uniform(0.7, 1) * shear:.0f} kN"{moments} }}'

    text = f"""format = 1
    project = {{ name = "Screening", code = "{code}" }}
    [[connection]]
    id = "C1"
    column = {{ cx = "500 mm", cy = "400 mm" }}
    slab = {{ h = "260 mm", d = "215 mm", fc = "30 MPa" }}
    studs = {{ diameter = "12.7 mm", fy = "350 MPa" }}
    {keys}
    loads = [{", ".join(load() for _ in range(8))}]
    """
    project, screens = load_sources({"p.toml": text.encode()}), []
    monkeypatch.setattr(outer_section, "screen_of", lambda *given: screens.append(screen_of(*given)) or screens[-1])
    screened = calculate(project)
    assert len(screens[0].basis) == 1 + len(axes)
    monkeypatch.setattr(outer_section, "screen_of", lambda *_: None)
    assert screened == calculate(project)
