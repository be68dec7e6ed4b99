"""A review that lasts through revisions."""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest
from playwright.sync_api import expect

from calcdoc.archive.revisions import compare
from calcdoc.checks.run import calculate
from calcdoc.engine.record.marks import CHECKING, UNLISTED, marks_of
from calcdoc.engine.record.serialising import from_json
from calcdoc.project.load import load_sources
from calcdoc.render.review import render_html
from tests.cli.running import calcdoc as run
from tests.render.review.pages import comment, exported, imported

PROJECT = """format = 1
project = {{ name = "Job", code = "CSA A23.3-19"{keys} }}
revision = [{{ id = "{revision}", date = 2026-12-01 }}]
defaults = {{ column = {{ cx = "{side} mm", cy = "400 mm" }}, slab = {{ h = "250 mm", d = "200 mm", fc = "30 MPa" }} }}
connection = [{connections}]
"""


def project(revision="A", side=400, keys="", **shears):
    rows = (f'{{ id = "{name}", loads = [{{ name = "U", V = "{shear} kN" }}] }}' for name, shear in shears.items())
    return PROJECT.format(revision=revision, side=side, keys=keys, connections=", ".join(rows))


def record_of(text, **files):
    return calculate(load_sources({"p.toml": text.encode(), **files}))


def marks_by_name(record, chapter=0):
    own = record.chapters[chapter]
    found = {}
    for index, mark in marks_of(own, record).items():
        found.setdefault(getattr(own.entries[index], "key", "") or getattr(own.entries[index], "name", ""), mark)
    return found


def place_of(record, name, chapter=0):
    entries = record.chapters[chapter].entries
    return f"c{chapter + 1}-" + next(e.id for e in entries if name in (getattr(e, "key", ""), getattr(e, "name", "")))


@pytest.mark.parametrize(
    ("changed", "kept", "opened"),
    [
        (project(B2=400) + "# A remark", {"c_x", "d", "b_o", "v_c", "punching"}, set()),
        (project(B2=410), {"c_x", "d", "b_o", "v_c"}, {"punching"}),
        (project(side=450, B2=400), {"d", "f'_c"}, {"c_x", "b_o", "v_c", "punching"}),
    ],
)
def test_a_digest_changes_with_what_its_entry_rests_on(changed, kept, opened):
    before, after = marks_by_name(record_of(project(B2=400))), marks_by_name(record_of(changed))
    assert {name for name in kept | opened if before[name].digest == after[name].digest} == kept
    assert all(before[name].identity == after[name].identity for name in kept | opened)


def test_a_measured_value_is_open_again_once_a_size_changes():
    record = from_json((Path(__file__).parents[2] / "archive" / "format-1" / "record.json").read_bytes())
    chapter = next(each for each in record.chapters if any(entry.kind == "reading" for entry in each.entries))
    size = next(n for n, e in enumerate(chapter.entries) if e.kind == "input" and e.value.unit in ("mm", "in"))
    entries = list(chapter.entries)
    entries[size] = replace(entries[size], value=replace(entries[size].value, value=1))
    before, after = marks_of(chapter, record), marks_of(replace(chapter, entries=tuple(entries)), record)
    assert all(before[n].digest != after[n].digest for n, entry in enumerate(entries) if entry.kind == "reading")


def tick_all(page, *anchors):
    for anchor in anchors:
        page.get_by_label("Section", exact=True).select_option(anchor)
        expect(page.locator(f"h1#{anchor}")).to_be_visible()
        while (open_boxes := page.locator(".entry:has(.tick input:enabled:not(:checked))")).count():
            open_boxes.first.focus()
            page.keyboard.press("t")


def test_a_review_goes_through_two_revisions_into_the_package(visit, tmp_path):
    def built(text, name, *flags):
        (tmp_path / "p.toml").write_text(text)
        assert run("build", tmp_path / "p.toml", "-o", tmp_path / name, *flags)[0] == 0
        return (tmp_path / name).read_bytes()

    first, second, third = project(B2=400, C3=300), project("B", A1=200, B2=410), project("C", A1=200, B2=410)
    checker = visit("c1", built(first, "a.html"))
    tick_all(checker, "basis", "c1", "c2")
    checker.get_by_label("Reviewer").fill("Example Checker")
    checker.get_by_label("Reviewer").blur()
    comment(checker, place_of(record_of(first), "b_o", 1), "Is C3 needed?")
    checker.get_by_label("Section", exact=True).select_option("c1")
    comment(checker, place_of(record_of(first), "punching"), "The load is low.")
    (tmp_path / "a.json").write_text(json.dumps(exported(checker)))

    check, perimeter = (place_of(record_of(second), name, 1) for name in ("punching", "b_o"))
    engineer = visit(check, built(second, "b.html", "--since", tmp_path / "a.json"))
    engineer.get_by_label("Reviewer").fill("Example Engineer")
    imported(engineer, (tmp_path / "a.json").read_bytes())
    expect(engineer.locator(f"#{perimeter} input")).to_be_checked()
    expect(engineer.locator(f"#{check} input")).not_to_be_checked()
    expect(engineer.locator(f"#{check}")).to_have_class(re.compile("changed"))
    engineer.get_by_label("Show").select_option("unticked")
    expect(engineer.locator(f"#{perimeter}")).to_be_hidden()
    expect(engineer.locator(f"#{check}")).to_be_visible()
    comment(engineer, check, "Raised to 410 kN.")
    expect(engineer.locator("#thread")).to_contain_text("The load is low.")

    # In the checker's own browser, the next revision finds the review by itself.
    built(third, "review-0.html", "--since", tmp_path / "b.html")
    checker.goto(f"{checker.url.partition('#')[0]}#{perimeter}")
    checker.reload()
    expect(checker.locator("#ticked-by")).to_have_text("Ticked by Example Checker")
    assert "1 comment" in imported(checker, exported(engineer))
    tick_all(checker, "basis", "c1", "c2")
    checker.get_by_label("Section", exact=True).select_option("comments")
    expect(checker.locator("#all-comments h2").last).to_contain_text("(no longer on this page)")
    for _ in range(2):
        checker.locator("#all-comments").get_by_role("button", name="Resolve").first.click()

    review = {"r.json": json.dumps(exported(checker)).encode()}
    final = record_of(project("C", keys=', review = "r.json"', A1=200, B2=410), **review)
    printed = [entry.text for entry in final.basis.entries if hasattr(entry, "text")]
    printed = "\n".join(printed[printed.index(CHECKING) :])
    assert "Closed: every entry is ticked" in printed and f"resolved: B2, step {check[3:]}" in printed
    assert printed.index("The load is low.") < printed.index("Raised to 410 kN.") and "Is C3 needed?" in printed
    later = record_of(project("D", keys=', review = "r.json"', A1=210, B2=410), **review)
    assert any(getattr(e, "description", "") == "Not ticked" and "A1" in e.text for e in later.basis.entries)


def test_a_shared_input_is_ticked_once(visit):
    record = record_of(project(A1=200, B2=400, C3=300))
    page = visit(place_of(record, "c_x"), render_html(record))
    page.get_by_role("button", name="Tick wherever it is the same (3)").click()
    assert exported(page)["ticks"] == [place_of(record, "c_x", chapter) for chapter in range(3)]


def test_a_released_review_of_an_earlier_revision_keeps_its_comments(visit):
    page = visit("comments")
    released = {"kind": "calcdoc-review", "format": 1, "record": "0" * 64, "project": exported(page)["project"]}
    released |= {"ticks": ["c1-2"], "comments": [{"place": "c1-2", "where": "B2, step 2", "text": "An opening?"}]}
    assert "0 ticks and 1 comment from theirs.json. Its 1 tick cannot be matched" in imported(page, released)
    expect(page.locator("#all-comments")).to_contain_text("B2, step 2 (no longer on this page)")


def test_since_warns_of_a_letter_that_did_not_change(tmp_path):
    (tmp_path / "p.toml").write_text(project(B2=400))
    run("build", tmp_path / "p.toml", "-o", tmp_path / "a.html")
    (tmp_path / "p.toml").write_text(project(B2=410))
    assert (
        "its revision is still A"
        in run("build", tmp_path / "p.toml", "-o", tmp_path / "b.html", "--since", tmp_path / "a.html")[2]
    )
    (tmp_path / "a.html").write_text("<html>")
    refused = run("build", tmp_path / "p.toml", "-o", tmp_path / "b.html", "--since", tmp_path / "a.html")
    assert "carries no record" in refused[2] and refused[0] == 2


SHEET = """format = 1
project = { name = "Job", code = "Office" }
[[sheet]]
id = "S"
title = "Pad"
steps = [{ heading = "Dead" },
{ given = "k = 1e-14" }, { check = "k <= 1", text = "A" }, { check = "k <= 2", text = "B" }]
"""


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Dead", "Live"),
        ("Pad", "Mat"),
        ("1e-14", "1e-13"),
        ('{ check = "k <= 1", text = "A" }, ', ""),
        (', { check = "k <= 2", text = "B" }', ""),
    ],
)
def test_no_edit_leaves_every_tick_standing(old, new):
    before, after = (
        {mark.digest for mark in marks_of(record.chapters[0], record).values()}
        for record in map(record_of, (SHEET, SHEET.replace(old, new)))
    )
    assert after - before


@pytest.mark.parametrize("left", [{"A1": 200}, {"A1": 200, "C3": 400}])
def test_a_removed_connection_opens_the_note_on_what_is_not_listed(left):
    def ticks(record):
        return {mark.digest: record.basis.entries[index] for index, mark in marks_of(record.basis, record).items()}

    before, after = ticks(record_of(project(A1=200, B2=400))), ticks(record_of(project(**left)))
    assert UNLISTED in [getattr(after[digest], "text", "") for digest in after.keys() - before.keys()]
    assert ticks(record_of(project(A1=210, B2=400))).keys() == before.keys()


@pytest.mark.parametrize(("others", "shear"), [("", "Factored shear"), ('{ name = "W", V = "90 kN" }, ', "U, V_f")])
def test_since_a_review_page_lists_the_inputs_that_changed(tmp_path, others, shear):
    opening = 'openings = [{{ x = "{} mm", y = "0 mm", diameter = "100 mm" }}]'
    old, new = (
        text.replace("loads = [", f"loads = [{others}").replace('"B2", ', f'"B2", {opening.format(x)}, ')
        for text, x in ((project(A1=200, B2=400), 900), (project("B", side=450, A1=200, B2=410), 950))
    )
    (tmp_path / "a.html").write_bytes(render_html(record_of(old)))
    changes = compare(tmp_path / "a.html", record_of(new), {"p.toml": new.encode()}).changes
    assert {(each.chapters, each.text) for each in dict(changes.statements)["Inputs"][:-1]} == {
        (("B2",), "Opening 1, centre x: 900 mm → 950 mm"),
        (("A1", "B2"), "Column side along x: 400 mm → 450 mm"),
        (("B2",), f"{shear}: 400 kN → 410 kN"),
    }
