"""Library sheets, and sheets that are repeated."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import calcdoc
from calcdoc import CalcdocError
from calcdoc.archive.calculation import Calculation
from calcdoc.archive.recalculation import recalculate
from calcdoc.engine.record.changes import compare_records
from calcdoc.project.load import load_project
from calcdoc.render.pages.detail import scope_of
from tests.api.support import CONNECTION, EXAMPLES, TITLE, entries_of, reworked, sheet_table, sheet_with

OFFICE = EXAMPLES / "office-library"
BEARING = """format = 1
title = "Bearing"
steps = [
  { input = "P", like = "100 kN", text = "Load" },
  { input = "b", like = "1 m", text = "Side" },
  { input = "q_a", default = "200 kPa", text = "Allowable" },
  { require = "b <= 5 m", text = "A small pad" },
  { let = "q = P / b^2" },
  { check = "q <= q_a", text = "Bearing", id = "bearing" },
]
"""
PADS = 'rows = "t"\ntables.t = { caption = "Pads", columns = ["Mark", "P [kN]", "b [m]", "q_a [kPa]"], rows = %s }'


@pytest.fixture
def project(tmp_path):
    def load(text, **files):
        (tmp_path / "lib").mkdir(exist_ok=True)
        for name, content in ({"bearing": BEARING} | files).items():
            (tmp_path / "lib" / f"{name}.toml").write_text(content)
        (tmp_path / "p.toml").write_text(TITLE + text)
        return calcdoc.load(tmp_path / "p.toml")

    return load


def use(keys=""):
    return ", ".join(filter(None, ('use = "lib/bearing.toml"', keys)))


def test_a_library_sheet_is_used_twice_and_its_names_stay_its_own(project):
    steps = (
        'given = "P = 400 kN"',
        'given = "q = 1 m"',
        'given = "s = 1 m"',
        use('with = { b = "2*s" }, keep = "q_1 = q"'),
        use('with = { b = "1 m", P = "P / 2", q_a = "0.1 MPa" }, keep = "q_2 = q"'),
        'let = "y = (q_1 + q_2) * q"',
    )
    sheet = reworked(project(sheet_table(*steps)).check())["S1"]
    assert sheet["y"].value_in("kN/m") == approx(300)
    assert {key: check.utilisation for key, check in sheet.checks.items()} == {"bearing": 0.5, "bearing-2": 2}
    assert sheet.warnings == ("Not given, so as the library sheet “Bearing” assumes: q_a = 200 kPa.",)


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ([use('with = { P = "1 kN" }')], "the input b of lib/bearing.toml: is missing; expected one like 1 m"),
        ([use('with = { P = "1 m", b = "1 m" }')], "is 1 m; expected a force"),
        ([use('with = { P = "1 kN", b = 1 }')], "is 1; expected a length"),
        ([use('with = { P = "1 kN", b = "1 m", qa = "1 kPa" }')], "has no input qa; did you mean 'q_a'"),
        (['given = "qa = 50 kPa"', use('with = { P = "1 kN", b = "1 m" }')], "this sheet has qa"),
        ([use('with = { P = "1 kN", b = "0 m" }')], r"lib/bearing.toml: steps\[5\].let: division by zero"),
        ([use('with = { P = "1 kN", b = "1 m" }, keep = "z"')], "has no z to keep"),
        ([use('with = { P = "1 kN", b = "1 m", q_a = "1 kPa", "q_{a}" = "2 kPa" }')], "given twice"),
        (['use = "lib\\bearing.toml"'], "control character"),
        (['use = "lib/none.toml"'], "there is no such file"),
        (['use = "lib/ring.toml"'], "never in a ring"),
        (['use = "lib/loose.toml"'], r"lib/loose.toml: steps\[1\].let: P is not defined"),
        (['input = "P", like = "1 kN"'], "goes only in a library sheet"),
    ],
)
def test_a_wrong_use_says_where(project, steps, words):
    head = 'format = 1\ntitle = "T"\nsteps = '
    files = {"ring": head + '[{ use = "../lib/ring.toml" }]', "loose": head + '[{ let = "y = P" }]'}
    with pytest.raises(CalcdocError, match=words):
        project(sheet_table(*steps), **files).check()


def test_uses_that_multiply_are_refused_before_they_are_worked(project):
    def uses(name):
        return 'format = 1\ntitle = "T"\nsteps = [' + f'{{ use = "{name}.toml" }},' * 100 + "]"

    with pytest.raises(CalcdocError, match="limit of 500,000 steps"):
        project(sheet_table('use = "lib/a.toml"'), a=uses("b"), b=uses("c"), c=uses("bearing"))


def test_each_row_is_a_chapter_and_only_the_governing_one_is_printed(project):
    rows = [["F1", 100, 1, ""], ["F2", 500, 2, 100], ["F3", 100, 6, ""], ["F4", 220, 1, ""]]
    loaded = project(
        sheet_table(use('keep = "q"'), keys=PADS % rows) + sheet_table('take = "q", from = "S1/F4"', id="S2")
    )
    results = reworked(loaded.check())
    assert [(each.id, each.status) for each in results][:4] == [
        ("S1/F1", "pass"),
        ("S1/F2", "fail"),
        ("S1/F3", "out-of-scope"),
        ("S1/F4", "fail"),
    ]
    assert scope_of(results._record.chapters, "full", None).worked == {1, 4}
    assert entries_of(results["S1/F2"], "table")[0].rows[3] == ("F4", 220, 1, 200, 220, "Bearing", 1.1, "FAIL")
    assert results["S2"]["q"].value_in("kPa") == 220
    assert len(list(loaded.check(only=["S1"]))) == 4
    assert scope_of(loaded.check(only=["S1/F1"])._record.chapters, "full", None).worked == {0}


def test_rows_need_marks_of_their_own(project):
    with pytest.raises(CalcdocError, match="row 2 of the table has 'F1'"):
        project(sheet_table(use(), keys=PADS % [["F1", 1, 1, 1], ["F1", 9, 1, 1]]))


def test_once_for_each_connection(project):
    both = CONNECTION + CONNECTION.replace("B2", "B3").replace("640 kN", "700 kN")
    steps = ('take = ["V_max", "c_y"]', use('with = { P = "V_max", b = "4 * c_y" }'))
    results = project(both + sheet_table(*steps, keys='connections = "B*"')).check()
    assert [results[f"S1/{mark}"].utilisation for mark in ("B2", "B3")] == approx(
        [load / 2.4**2 / 200 for load in (640, 700)]
    )
    with pytest.raises(CalcdocError, match="'C\\*' matches nothing"):
        project(both + sheet_table(*steps, keys='connections = "C*"'))


def test_python_uses_the_same_library_and_tabulates_alike():
    sheets = []
    for row in calcdoc.Table("Beams", file=OFFICE / "roof-beams.csv").rows:
        inputs = dict(row)
        sheets.append(calcdoc.Sheet(f"RB/{inputs.pop('Mark')}", "Roof beams", use_of="RB"))
        assert sheets[-1].use(OFFICE / "library" / "steel-beam.toml", inputs)
    results = reworked(calcdoc.loads(TITLE).check(sheets))
    from_file = calcdoc.load(OFFICE / "project.toml").check(only=["RB"])
    assert [each.utilisation for each in results] == [each.utilisation for each in from_file]
    assert len(entries_of(results["RB/B3"], "table")[-1].rows) == 5
    assert {"steel-beam.toml", "sections.csv"} <= calcdoc.loads(TITLE)._with_files_of(sheets).sources.keys()


def test_a_failed_use_leaves_a_python_sheet_as_it_was():
    sheet = sheet_with(v_b="26 m/s")
    with pytest.raises(CalcdocError, match="'V' is not known"):
        sheet.use(OFFICE / "library" / "wind-pressure.toml", {"z": "10 m", "terrain": "V"})
    assert len(sheet._owner.chapter().entries) == 1
    assert sheet.use(OFFICE / "library" / "wind-pressure.toml", {"z": "10 m", "terrain": 0}, keep=["q_p"])
    assert sheet["q_p"].value_in("Pa") == approx(peak_pressure(10, 0.003))


def peak_pressure(height, roughness):
    profile = math.log(height / roughness)
    return (1 + 7 / profile) * 1.25 / 2 * (0.19 * (roughness / 0.05) ** 0.07 * profile * 26) ** 2


def test_the_example_by_hand():
    results = reworked(calcdoc.load(OFFICE / "project.toml").check())
    shear = (1 + (9.6 / 18 - 0.25) * 0.4) * peak_pressure(9.6, 0.3) * 36 * 7.2 / 1000
    assert results["W"].utilisation == approx(1.5 * shear / 400)
    assert results["RB/B3"].utilisation == approx(5 * 5.4 * 7200**4 / (384 * 210e3 * 8356e4) / 20)
    assert results["F1/G+Q+0.6W"].utilisation == approx((952 / 2.4**2 + 6 * 72.5 / 2.4**3) / 200)


def test_the_example_is_recalculated_whole_from_its_attachments():
    record = calcdoc.load(OFFICE / "project.toml").check()._record
    sources = load_project(OFFICE / "project.toml").sources
    again = recalculate(Calculation(record, sources))
    assert (len(again.compared), again.differences, again.not_recalculable, again.problem) == (10, (), (), "")
    wind = record.chapters[0]
    entries = (
        replace(e, value=replace(e.value, value=4)) if getattr(e, "name", "") == "z_min" else e for e in wind.entries
    )
    altered = replace(record, chapters=(replace(wind, entries=tuple(entries)), *record.chapters[1:]))
    assert {each.check for each in recalculate(Calculation(altered, sources)).differences} == {"z_min"}


def test_words_are_not_taken_for_a_size_and_a_per_cent_needs_its_sign(project):
    text = (
        'format = 1\ntitle = "T"\nsteps = [{ input = "c", like = "A", options = ["B"] }, { input = "r", like = "2 %" }]'
    )
    steps = ('given = "B = 3 m"', 'use = "lib/t.toml", with = {{ c = "B", r = "{}" }}')
    assert project(sheet_table(steps[0], steps[1].format("2 %")), t=text).check()["S1"].status == "info"
    with pytest.raises(CalcdocError, match="2 is ambiguous; expected a per cent"):
        project(sheet_table(steps[0], steps[1].format("2")), t=text).check()


def test_the_table_of_uses_is_no_changed_input(project):
    before, after = (
        project(sheet_table(use(), keys=PADS % [["F1", 100, 1, 200], ["F2", load, 1, 200]])) for load in (50, 150)
    )
    changes = compare_records(before.check()._record, after.check()._record)
    assert [(change.connection, change.key) for change in changes.inputs] == [("S1/F2", "P")]
