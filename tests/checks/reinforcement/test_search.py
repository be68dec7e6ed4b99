"""The search passes over layouts that are bound to fail, and still finds what trying them all finds."""

import math
import re

import pytest

from calcdoc.checks.reinforcement import skipping
from calcdoc.checks.reinforcement.outer_section import OuterSection
from calcdoc.checks.reinforcement.procedure import Reinforcing
from calcdoc.engine.record.entries import Check
from calcdoc.geometry.layouts import Layout
from tests.checks.support import ACI_M, CSA, EC2, failing, run

THIN = {"diameter": "8 mm", "fy": "400 MPa"}
BARS = {"rho_x": "1 %", "rho_y": "1 %", "fy": "500 MPa"}


def attempts_made(utilisation_of):
    """Up to the first of 1 to 40 that passes, and how many were passed over."""

    def faults_of(count):
        utilisation = utilisation_of(count)
        return [Check("1", "outer", "", "fail", utilisation=utilisation)] * (utilisation > 1)

    made, passed_over = [], []
    for count in skipping.worth_trying({count: count for count in range(1, 41)}, faults_of, passed_over.append):
        made.append(count)
        if not faults_of(count):
            break
    return made, len(passed_over)


def test_a_leap_ends_just_short_of_where_the_fastest_fall_would_pass():
    assert attempts_made(lambda count: 19.5 / count) == ([1, 18, 19, 20], 16)


@pytest.mark.parametrize("utilisation_of", [lambda _: 30, lambda count: 30 + count / 100])
def test_nothing_is_passed_over_unless_the_fault_eases(utilisation_of):
    assert attempts_made(utilisation_of) == (list(range(1, 41)), 0)


@pytest.mark.parametrize(
    ("code", "shear", "keys"),
    [
        (ACI_M, "1000 kN", {"studs": THIN}),
        (CSA, "900 kN", {"studs": THIN, "My": "40 kN*m"}),
        (EC2, "800 kN", {"studs": THIN, "slab": BARS}),
        (ACI_M, "520 kN", {"studs": THIN, "edges": {"west": "0 mm"}, "My": "120 kN*m"}),
        (ACI_M, "850 kN", {"studs": THIN, "openings": [{"x": "1100 mm", "y": "0 mm", "diameter": "400 mm"}]}),
    ],
)
def test_the_design_is_the_one_that_trying_every_layout_gives(monkeypatch, code, shear, keys):
    designed = run(code, shear, **keys).chapter
    monkeypatch.setattr(skipping, "_SHORTEST_LEAP", math.inf)
    monkeypatch.setattr(Layout, "extends", lambda *_: False)
    monkeypatch.setattr(OuterSection, "tried", OuterSection._tried)
    assert "rows of" in designed.summary
    assert designed == run(code, shear, **keys).chapter


@pytest.mark.parametrize("given", [{"first": "120 mm"}, {"spacing": "170 mm"}])
def test_the_advice_passes_over_only_sizes_at_which_the_given_rows_are_too_open(monkeypatch, given):
    studs = {"diameter": "12 mm", "fy": "350 MPa", "per_row": 12} | given
    advised = run(ACI_M, "1000 kN", studs=studs).chapter
    monkeypatch.setattr(Reinforcing, "_faults_of_given_rows", lambda _: [])
    assert any("can be met with a slab" in warning for warning in advised.warnings)
    assert advised.warnings == run(ACI_M, "1000 kN", studs=studs).chapter.warnings


def test_the_sizes_advised_can_be_designed():
    warning = next(text for text in run(ACI_M, "1500 kN", studs=THIN).chapter.warnings if "No layout" in text)
    thickness, extra = map(int, re.findall(r"(\d+)\smm", warning))
    deeper = {"h": f"{thickness} mm", "d": f"{thickness - 50} mm"}
    wider = dict.fromkeys(("cx", "cy"), f"{400 + extra} mm")
    assert not failing(run(ACI_M, "1500 kN", studs=THIN, slab=deeper))
    assert not failing(run(ACI_M, "1500 kN", studs=THIN, column=wider))
