"""A change touches its own value, and nothing else of the text."""

from functools import reduce

import pytest

from calcdoc.assets import EXAMPLES
from calcdoc.edit.changes import Change, changed, sheet_texts, tables_of
from calcdoc.engine.errors import CalcdocError
from calcdoc.project.drafting.recognising import Reactions
from calcdoc.project.drafting.wording import draft
from calcdoc.project.problems import value_at
from tests.edit.asking import PROJECT

SHEET = '[[sheet]]\nid = "S1"\ntitle = """\n[[connection]]\n"""\n[[sheet.steps]]\ngiven = "a = 1 m"\n'
A2 = PROJECT[PROJECT.index("[[connection]]") : PROJECT.index("\n# The interior")]


def after(text, action, *path, value=None):
    return changed(text, [Change(action=action, path=list(path), value=value)])


def test_a_value_is_replaced_where_it_stands():
    assert after(PROJECT, "set", "connection", 0, "loads", 0, "V", value="50 kip") == PROJECT.replace("48 k", "50 k")
    assert after(PROJECT, "set", "connection", 0, "id", value='A"3') == PROJECT.replace('"A2"', '"A\\"3"')
    assert after(PROJECT, "set", "project", "name", value="Hall") == PROJECT.replace("Example Office", "Hall")


def test_a_new_key_stays_clear_of_the_next_table_s_comment():
    text = after(PROJECT, "set", "connection", 0, "studs", value={"fy": "51 ksi"})
    assert text == PROJECT.replace(A2, A2 + 'studs = { fy = "51 ksi" }\n')


def test_removing_and_copying_keep_the_neighbours_comments():
    assert after(PROJECT, "remove", "connection", 0) == PROJECT.replace(A2 + "\n", "")
    assert after(PROJECT, "copy", "connection", 0) == PROJECT.replace(A2, f"{A2}\n{A2}")


def test_a_comment_with_no_blank_line_above_it_stays_with_the_next_table():
    text = PROJECT.replace("\n\n# The interior", "\n# The interior")
    assert after(text, "remove", "connection", 0) == text.replace(A2, "")
    assert after(text, "copy", "connection", 0) == text.replace(A2, f"{A2}\n{A2}")


def test_tables_of_several_kinds_stay_in_their_order():
    text = PROJECT.replace("# The interior.", f"{SHEET}\n# The interior.")
    assert after(text, "set", "connection", 1, "id", value="B3") == text.replace('"B2"', '"B3"')
    assert sheet_texts(text) == [SHEET]
    assert after(text, "text", "sheet", 0, value="[[sheet]]\nid =") == text.replace(SHEET, "[[sheet]]\nid =\n")


@pytest.mark.parametrize(
    "text",
    [
        '[[connection]]\nid = "A"\nslab = { h = "1", d = "2" }\nloads = [{ V = "1" }]',
        '[[connection]]\nid = "A"\nslab.h = "1"\nloads = [\n  { V = "1" },  # first\n]\nslab.d = "2"\n',
        '[[connection]]\nid = "A"\n[connection.slab]\nh = "1"\nd = "2"\n[[connection.loads]]\nV = "1"\n',
        'connection = [{ id = "A", slab = { h = "1", d = "2" }, loads = [{ V = "1" }] }]\n',
    ],
)
def test_every_way_of_writing_a_connection_can_be_changed(text):
    text = after(text, "set", "connection", 0, "slab", "fc", value="3")
    text = after(text, "remove", "connection", 0, "slab", "h")
    text = after(text, "add", "connection", 0, "loads", value={"V": "2"})
    text = after(text, "copy", "connection", 0, "loads", 0)
    text = after(text, "remove", "connection", 0, "loads", 0)
    text = after(text, "toml", "connection", 0, "column", "outline", "points", value="[[0, 1.5]]")
    text = after(text, "add", "connection", 0, "openings", value={})
    text = after(text, "add", "connection", value={"id": "B"})
    text = after(text, "set", "engineer", "name", value="E")
    own = {"slab": {"d": "2", "fc": "3"}, "loads": [{"V": "1"}, {"V": "2"}], "openings": [{}]}
    assert tables_of(text) == {
        "connection": [{"id": "A", **own, "column": {"outline": {"points": [[0, 1.5]]}}}, {"id": "B"}],
        "engineer": {"name": "E"},
    }


def test_what_is_no_toml_value_stays_text():
    text = after(PROJECT, "toml", "project", "digits", value="[1,")
    assert tables_of(text)["project"]["digits"] == "[1,"
    with pytest.raises(CalcdocError, match="edit the file as text"):
        after(PROJECT, "set", "connection", 7, "id", value="X")


@pytest.mark.parametrize("name", ["aci-office", "office-strengthening", "own-bearing"])
def test_an_example_keeps_every_other_line(name):
    text = (EXAMPLES / f"{name}.toml").read_text("utf-8")
    for index in range(len(tables_of(text)["connection"])):
        own = value_at(tables_of(text), ("connection", index, "id"))
        assert after(text, "set", "connection", index, "id", value="new") == text.replace(f'id = "{own}"', 'id = "new"')


NESTED = """[[connection]]
id = "A"
[[connection.openings]]
x = "1 m"
# The duct.
[[connection.openings]]
x = "2 m"

# Checked on site.
[connection.slab]
h = "1"
# studs = {}

# The next.
[[connection]]
id = "B"
"""


@pytest.mark.parametrize(
    ("path", "gone"),
    [
        (("openings", 0), ['[[connection.openings]]\nx = "1 m"\n']),
        (("openings", 1), ['[[connection.openings]]\nx = "2 m"\n\n']),
        (("openings",), ['[[connection.openings]]\nx = "1 m"\n', '[[connection.openings]]\nx = "2 m"\n\n']),
        (("slab",), ['[connection.slab]\nh = "1"\n']),
    ],
)
def test_removing_a_nested_table_keeps_the_comments_after_it(path, gone):
    assert after(NESTED, "remove", "connection", 0, *path) == reduce(
        lambda text, own: text.replace(own, ""), gone, NESTED
    )


def test_a_nested_item_is_added_or_copied_before_the_next_table_s_comment():
    own = '[[connection.openings]]\nx = "2 m"\n'
    twice = NESTED.replace(own, f"{own}\n{own}")
    assert after(NESTED, "copy", "connection", 0, "openings", 1) == twice
    assert after(NESTED, "add", "connection", 0, "openings", value={"x": "2 m"}) == twice


def test_removing_an_item_of_a_list_keeps_the_comments_after_it():
    text = '[[connection]]\nloads = [\n  { V = "1" },  # first\n  # Wind.\n  { V = "2" },\n  # No more.\n]\n'
    assert after(text, "remove", "connection", 0, "loads", 0) == text.replace('  { V = "1" },  # first\n', "")
    assert after(text, "remove", "connection", 0, "loads", 1) == text.replace('  { V = "2" },\n', "")


def test_a_prompt_goes_when_its_choice_is_made():
    text = draft([("r.csv", Reactions("robot", "Case", ["U1"], [], []))])
    assert after(text, "set", "project", "code", value="") == text
    assert after(text, "set", "project", "loads", 0, "rows", "Case", value=[]) == text
    choices = {
        ("project", "code"): "ACI 318-19",
        ("project", "loads", 0, "rows", "Case"): ["U1"],
        **{("defaults", "slab", key): "1 # CHOOSE" for key in ("h", "fc", "d")},
    }
    for left, (path, value) in zip(range(5, 0, -1), choices.items(), strict=True):
        text = after(text, "set", *path, value=value)
        assert text.count("  # CHOOSE") == left
    text = after(text, "extend", "connection", value=[{"id": "1"}, {"id": "2"}])
    assert ("  # CHOOSE" in text, "Settle" in text, "# Codes:" in text) == (False, False, True)
    assert tables_of(text)["defaults"]["slab"]["h"] == "1 # CHOOSE"
