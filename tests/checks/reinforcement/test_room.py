"""Items that would touch."""

import math
from itertools import combinations, product, starmap

import pytest

from calcdoc.checks.reinforcement.procedure import Reinforcing
from calcdoc.geometry.layouts import Dimensions
from tests.checks.floors import box, check_of, record_of
from tests.checks.support import CSA, EC2

STUDS = {"diameter": "14 mm", "fy": "400 MPa"}
LOADS = [{"V": "200 kN"}]


def test_heads_of_different_rows_that_overlap_beside_a_void_fail():
    """A spur's third stud is 41 mm from the next line's first, and their heads are 45 mm wide."""
    ell = [[-0.3, -0.2], [0.5, -0.2], [0.5, 0.1], [0, 0.1], [0, 0.4], [-0.3, 0.4]]
    floor = {
        "level": "L",
        "outline": {"unit": "m", "points": box(0, 0, 24, 18)},
        "openings": [{"unit": "m", "points": box(15, 5, 19, 9)}],
    }
    connection = {
        **{"id": "C", "level": "L", "x": "14.9 m", "y": "5.2 m", "loads": LOADS, "stress_model": "aci421"},
        "slab": {"h": "240 mm", "d": "195 mm"},
        "column": {"outline": {"unit": "m", "points": ell}},
        "drop": {"diameter": "1400 mm", "depth": "70 mm"},
        "studs": STUDS | {"per_row": 19, "first": "105 mm", "spacing": "145 mm", "rows": 5, "spurs_from": 3},
    }
    check = check_of(record_of(CSA, [connection], floor).chapters[0], "punching.fit")
    assert (check.status, check.reason) == ("fail", "Neighbours would touch or overlap.")


def test_heads_that_overlap_where_lines_go_on_past_an_opening_fail():
    """The opening takes the first studs of two lines. Their second are 46 mm apart, and the heads 51 mm wide."""
    connection = {
        **{"id": "C", "column": {"cx": "400 mm", "cy": "400 mm"}, "loads": LOADS},
        "slab": {"h": "285 mm", "d": "240 mm"},
        "edges": {"west": "0 mm", "south": "0 mm"},
        "openings": [{"x": "250 mm", "y": "200 mm", "width": "100 mm", "height": "150 mm"}],
        "studs": STUDS | {"diameter": "16 mm", "per_row": 17, "first": "91 mm", "spacing": "120 mm", "rows": 6},
    }
    assert check_of(record_of(EC2, [connection]).chapters[0], "punching.fit").status == "fail"


@pytest.mark.parametrize("openings", [[], [{"x": "290 mm", "y": "200 mm", "width": "100 mm", "height": "150 mm"}]])
@pytest.mark.parametrize("column", [{"cx": "300 mm", "cy": "700 mm"}, {"diameter": "450 mm"}])
@pytest.mark.parametrize("edges", [{}, {"west": "60 mm"}, {"west": "0 mm", "south": "250 mm"}])
def test_the_least_gap_is_that_of_all_pairs(monkeypatch, column, edges, openings):
    found = []
    monkeypatch.setattr(Reinforcing, "check", lambda self: found.append(self))
    record_of(
        CSA,
        [
            {
                "id": "C",
                "column": column,
                "edges": edges,
                "openings": openings,
                "loads": [{"V": "1200 kN"}],
                "studs": STUDS,
            }
        ],
        recording=False,
    )
    patterns = ("orthogonal", None), ("both", None), ("radial", None), ("radial", 2), ("radial", 3)
    trials = product(patterns, (8, 9, 12, 20, 32), (0.05, 0.15))
    placed = (found[0].place(Dimensions(kind, lines, 0.08, gap, 4, spurs)) for (kind, spurs), lines, gap in trials)
    layouts = list(filter(None, placed))
    assert len(layouts) > 20
    for layout in layouts:
        least = min(starmap(math.dist, combinations(layout.points, 2)))
        assert layout.least_gap == pytest.approx(least), layout.dimensions
