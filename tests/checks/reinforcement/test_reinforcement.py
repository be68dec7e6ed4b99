"""Studs and stirrups: given layouts against hand arithmetic, and designed ones against the same checks."""

import math
import random
import re

import pytest
from pytest import approx

from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.record.entries import Step
from tests.checks.support import ACI, ACI_M, CSA, EC2, EC2_A1, MM, MPA, failing, run, status

ITEM = {"diameter": "12 mm", "fy": "350 MPa"}
GIVEN = ITEM | {"per_row": 8, "first": "75 mm", "spacing": "100 mm", "rows": 8}
ROW = 8 * 36 * math.pi
STEEL = ROW * 350 / (2400 * 100)


@pytest.mark.parametrize(
    ("code", "kind", "reinforced", "maximum", "outer"),
    [
        (ACI_M, "studs", 0.75 * (1.25 + STEEL), 0.75 * 3.3, 0.75 * 0.85),
        (ACI_M, "stirrups", 0.75 * (0.85 + STEEL), 0.75 * 2.5, 0.75 * 0.85),
        ("ACI 318M-05", "studs", 0.75 * (0.85 + STEEL), 0.75 * 2.5, 0.75 * 0.85),
        (CSA, "studs", 0.28 * 3.25 + 0.85 * STEEL, 0.75 * 3.25, 0.19 * 3.25),
        (CSA, "stirrups", 0.19 * 3.25 + 0.85 * STEEL, 0.55 * 3.25, 0.19 * 3.25),
    ],
)
def test_strengths(code, kind, reinforced, maximum, outer):
    calculation = run(code, "700 kN", **{kind: GIVEN})
    found = [calculation.capacity(f"punching.{key}")() / MPA for key in ("reinforced", "maximum", "outer")]
    assert found == approx([reinforced, maximum, outer])
    assert status(calculation, "punching") == "info"


def test_eurocode_strength():
    calculation = run(EC2, "600 kN", studs=GIVEN | {"fy": "500 MPa"})
    expected = 0.75 * 0.035 * 2**1.5 * 5 + 1.5 * 2 * ROW * 300 / ((1600 + 800 * math.pi) * 200)
    assert calculation.capacity("punching.reinforced")() == approx(expected * MPA)


def test_the_yield_strength_is_capped():
    assert run(ACI_M, studs=GIVEN | {"fy": "500 MPa"}).value("f_yt") == approx(420 * MPA)


def test_the_outer_section_is_an_octagon_half_a_depth_past_the_last_row():
    short = 400 + 200 * math.tan(math.pi / 8)
    diagonal = (400 + 2 * 875 - short) / math.sqrt(2)
    assert run(CSA, studs=GIVEN).value("b_o", after="Outer") == approx(4 * (short + diagonal) * MM)


@pytest.mark.parametrize(
    ("code", "shear", "keys", "fault"),
    [
        (CSA, 700, {"studs": GIVEN | {"first": "85 mm"}}, "first-row"),
        (CSA, 700, {"studs": GIVEN | {"first": "65 mm"}}, "first-row-least"),
        (CSA, 700, {"studs": GIVEN | {"spacing": "155 mm"}}, "spacing"),
        (CSA, 880, {"studs": GIVEN | {"spacing": "105 mm", "rows": 12}}, "spacing"),
        (CSA, 700, {"studs": GIVEN | {"rows": 5}}, "outer"),
        (CSA, 400, {"studs": GIVEN | {"rows": 4}}, "extent"),
        (CSA, 700, {"stirrups": GIVEN | {"first": "50 mm"}}, "depth"),
        (ACI_M, 700, {"stirrups": GIVEN | {"diameter": "16 mm"}}, "depth"),
        (ACI_M, 700, {"stirrups": GIVEN | {"spacing": "105 mm"}}, "spacing"),
        (ACI_M, 600, {"studs": GIVEN | {"diameter": "9.5 mm"}}, "least"),
        (ACI_M, 700, {"studs": GIVEN, "column": {"cx": "450 mm", "cy": "400 mm"}}, "tangential"),
        (ACI_M, 1200, {"studs": GIVEN | {"per_row": 16, "rows": 20}}, "maximum"),
        (ACI_M, 700, {"studs": GIVEN | {"spacing": "30 mm", "rows": 30}}, "fit"),
        (EC2, 450, {"studs": GIVEN, "beta": 1}, "tangential"),
        (EC2, 400, {"studs": GIVEN | {"per_row": 16}, "slab": {"h": "195 mm", "d": "170 mm"}}, "depth"),
    ],
)
def test_each_rule_fails_alone(code, shear, keys, fault):
    assert failing(run(code, f"{shear} kN", **keys)) == {f"punching.{fault}"}


def test_a_line_that_an_opening_stops_does_not_count():
    opening = {"x": "700 mm", "y": "200 mm", "diameter": "150 mm"}
    calculation = run(CSA, studs=GIVEN, openings=[opening])
    assert calculation.value("A_v") == approx(ROW * 7 / 8 * MM**2)


def test_a_count_that_cannot_be_symmetrical_is_an_error():
    with pytest.raises(CalcdocError, match=r"studs\.per_row: 9 lines cannot .* expected 4, 6, 8"):
        run(CSA, studs=GIVEN | {"per_row": 9}).check("punching")


def test_no_studs_are_designed_where_the_concrete_is_enough():
    calculation = run(CSA, studs=ITEM)
    made = [check for check in calculation.chapter.checks if check.status != "not-checked"]
    assert [(check.key, check.status) for check in made] == [("punching", "pass")]


def test_the_required_area_is_the_codes_equation_rearranged():
    calculation = run(CSA, "720 kN", studs=ITEM | {"spacing": "100 mm"})
    step = next(e for e in calculation.chapter.entries if isinstance(e, Step) and e.name == "A_v,req")
    assert step.solved_from.startswith("v_f = ")
    assert step.value.value == approx((1.5 - 0.91) * 2400 * 100 / (0.85 * 350))


def designed_case(seed):
    rng = random.Random(seed)
    code = (ACI, ACI_M, CSA, EC2, EC2_A1)[seed % 5]
    kind = "stirrups" if seed % 4 == 3 and code != CSA else "studs"
    edges = rng.choice([{}, {}, {"west": "0 mm"}, {"north": "80 mm"}, {"west": "0 mm", "south": "50 mm"}])
    keys = {
        "column": rng.choice([{"cx": f"{rng.randrange(300, 600, 50)} mm", "cy": "400 mm"}, {"diameter": "450 mm"}]),
        "slab": {"rho_x": "1.5 %", "rho_y": "1.5 %"},
        "edges": edges,
        "openings": rng.choice([[], [], [{"x": "900 mm", "y": "-100 mm", "diameter": "200 mm"}]]),
        "stress_model": "commentary" if len(edges) == 2 else "auto",
    }

    def load(shear):
        """At an edge the shear stands 350 mm inside the column's centre."""
        senses = {"west": ("My", 1), "north": ("Mx", 1), "south": ("Mx", -1)}
        return {"V": f"{shear} kN"} | {senses[side][0]: f"{senses[side][1] * 0.35 * shear} kNm" for side in edges}

    keys |= load(400 * rng.uniform(1.05, 1.3) / run(code, **keys, **load(400)).check("punching").utilisation)
    item = {"diameter": "10 mm", "fy": "420 MPa", "layout": rng.choice(["orthogonal", "radial"])}
    if code in (EC2, EC2_A1):
        item["layout"] = "radial"  # The perimeter around a cross stops growing.
    return code, keys.pop("V"), kind, item, keys


def layout_of(calculation):
    spacing = "s_r" if any(getattr(entry, "name", "") == "s_r" for entry in calculation.chapter.entries) else "s"
    lengths = {key: f"{calculation.value(name)} m" for key, name in (("first", "s_0"), ("spacing", spacing))}
    return lengths | {"per_row": round(calculation.value("n")), "rows": round(calculation.value("n_r"))}


@pytest.mark.parametrize("seed", range(30))
def test_a_designed_layout_passes_as_given_and_fails_with_one_row_fewer(seed):
    code, shear, kind, item, keys = designed_case(seed)
    designed = run(code, shear, **keys, **{kind: item})
    assert not {key for key in failing(designed) if key.startswith("punching")}
    layout = item | layout_of(designed)
    given = run(code, shear, **keys, **{kind: layout})
    assert failing(given) == failing(designed)
    assert failing(run(code, shear, **keys, **{kind: layout | {"rows": layout["rows"] - 1}})) > failing(given)


def test_no_given_layout_with_less_steel_passes():
    designed = layout_of(run(CSA, "800 kN", studs=ITEM))
    count = designed["per_row"] * designed["rows"]
    for lines in range(8, 20, 2):
        for spacing in range(150, 60, -10):
            lighter = ITEM | {
                "per_row": lines,
                "first": "80 mm",
                "spacing": f"{spacing} mm",
                "rows": (count - 1) // lines,
            }
            assert failing(run(CSA, "800 kN", studs=lighter)), lighter


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        # CSA allows 0.4 d = 80 mm to the first row, and at this stress 0.75 d = 150 mm between rows.
        ({"first": "160 mm"}, "first row, greatest distance, at best 2.00"),
        ({"spacing": "225 mm"}, "spacing of rows, at best 1.50"),
        ({"first": "84 mm", "spacing": "300 mm"}, "spacing of rows, at best 2.00"),
    ],
)
def test_a_given_length_past_its_limit_is_named_as_the_cause(given, cause):
    assert cause in run(CSA, "800 kN", studs=ITEM | given).check("punching.design").reason


def test_the_advice_finds_the_window_of_depths_that_a_given_first_row_suits():
    # The first row is at most 0.4 d out, so 120 mm needs d = 300 mm: 100 mm more. Past 343 mm it is under 0.35 d.
    calculation = run(CSA, "800 kN", studs=ITEM | {"first": "120 mm", "rows": 6})
    assert "a slab 350\xa0mm thick" in calculation.chapter.warnings[0]


def test_where_no_layout_exists_the_advised_depth_and_column_do_work():
    calculation = run(CSA, "1300 kN", studs=ITEM)
    assert failing(calculation) == {"punching.maximum", "punching.design"}
    assert "greatest shear stress" in calculation.check("punching.design").reason
    thickness, extra = map(int, re.findall(r"(\d+)\smm", calculation.chapter.warnings[0]))
    # 1300 kN over 2.4375 MPa needs b_o d = 533,333 mm²: d = 220 mm, or a 500 mm column.
    assert (thickness, extra) == (270, 100)
    assert not failing(run(CSA, "1300 kN", studs=ITEM, slab={"h": "270 mm", "d": "220 mm"}))


def test_the_schedule_names_the_rows_that_a_line_skips():
    sleeve = {"x": "475 mm", "y": "200 mm", "diameter": "30 mm"}
    entries = run(CSA, studs=GIVEN, openings=[sleeve]).chapter.entries
    schedule = next(entry for entry in entries if getattr(entry, "caption", "") == "Schedule")
    assert [(row[1], row[2], row[-2]) for row in schedule.rows] == [(7, 8, None), (1, 7, "3")]


def test_radial_lines_can_be_set_out_from_the_page():
    entries = run(CSA, studs=GIVEN | {"layout": "radial"}).chapter.entries
    table = next(entry for entry in entries if getattr(entry, "caption", "").startswith("Setting out"))
    diagonal = 200 + 75 / math.sqrt(2)
    assert table.rows[:3] == (approx((275, 0, 0)), approx((diagonal, diagonal, 45)), approx((0, 275, 90)))
