"""What the server says of an unsaved text."""

import re
import tomllib

import pytest

from calcdoc.assets import EXAMPLES
from calcdoc.edit.folder import Folder
from calcdoc.edit.forms import form_schema
from calcdoc.edit.imports import starts
from calcdoc.edit.jobs import Job, Overtaken
from calcdoc.edit.results import work
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.recording.heartbeat import on_each_trial
from calcdoc.project.load import load_sources
from calcdoc.project.rules import system_of
from tests.edit.asking import PROJECT, ask, upload


def test_a_wrong_default_stands_at_its_field_and_gives_no_result(address):
    answer = ask(address, "work", text=PROJECT.replace("4000 psi", "4000"), place=["connection", 1])
    paths = {tuple(mistake["path"]) for mistake in answer["reading"]["mistakes"]}
    assert paths == {("defaults", "slab", "fc"), ("connection", 0, "slab", "fc"), ("connection", 1, "slab", "fc")}
    assert ("has no unit" in answer["error"], "result" in answer, "verdicts" in answer) == (True, False, False)


def test_a_scheduled_value_names_its_cell_and_a_changed_schedule_is_noticed(address, folder):
    block = b"id\tcx (mm)\tcy (mm)\tV (kN)\nC1\t400\t450\t200\n"
    text = ask(address, "import", text=PROJECT, files=[upload("pasted.csv", block)])["text"]
    reading = ask(address, "work", text=text, place=["listed", "C1"], verdicts=False)["reading"]
    origins = {tuple(each["path"][2:]): each["origin"] for each in reading["given"]}
    assert origins["column", "cy"].startswith("pasted.csv, row 2, column C")
    assert origins["slab", "h"] == "the defaults"
    assert ask(address, "look")["stamp"] == reading["stamp"]
    (folder / "pasted.csv").write_bytes(block.replace(b"200", b"2000"))
    assert ask(address, "look")["stamp"] != reading["stamp"]


def test_a_file_that_is_not_recognised_is_not_kept(address, folder):
    assert "notes.csv: is not" in ask(address, "import", text=None, files=[upload("notes.csv", b"a,b\n1,2\n")])["error"]
    assert list(folder.iterdir()) == []


def test_a_drawing_offers_its_layers(address):
    drawing = upload("plan.dxf", (EXAMPLES / "irregular-floor" / "plan.dxf").read_bytes())
    text = ask(address, "import", text=PROJECT, files=[drawing])["text"]
    choices = {
        tuple(path): names for path, names in ask(address, "work", text=text, place=["floor", 0])["reading"]["choices"]
    }
    used = tomllib.loads((EXAMPLES / "irregular-floor" / "irregular-floor.toml").read_text("utf-8"))
    slab = used["floor"][0]["drawing"]["slab"]
    assert set([slab] if isinstance(slab, str) else slab) <= {
        name for name, _ in choices["floor", 0, "drawing", "slab"]
    }


def test_a_design_stops_at_the_trial_where_it_is_overtaken(folder):
    events, trials = [], []
    job = Job(events.append)

    def overtake_at_the_third():
        trials.append(None)
        if len(trials) == 3:
            job.stop()
        job.count_trial()

    text = PROJECT + 'studs = { diameter = "1/2 in", fy = "51 ksi" }\n'
    with pytest.raises(Overtaken), on_each_trial(overtake_at_the_third):
        work(job, Folder.of(folder), text, ("connection", 1), True)
    assert (len(trials), any("result" in event for event in events)) == (3, False)


def test_every_example_on_offer_needs_no_other_file():
    examples = starts()["examples"]
    assert len(examples) > 5
    for text in examples.values():
        assert load_sources({"project.toml": text.encode()}).document.ids


def test_a_quantity_s_field_shows_a_unit():
    # 450 kN / 4.448 = 101 kip
    hints = form_schema()["$defs"]["Load"]["properties"]["V"]["hints"]
    assert hints == {"SI": "such as 450 kN", "US": "such as 100 kip"}
    fields = (field for table in form_schema()["$defs"].values() for field in table.get("properties", {}).values())
    assert not [each for each in fields if re.search(r" (mm?|kN|[kM]Pa)\b", each["hints"].get("US", ""))]


@pytest.mark.parametrize(
    ("about", "system"),
    [
        ({"code": "aci 318-19"}, "US"),
        ({"code": "ACI 318M-19"}, "SI"),
        ({"code": "ACI 318-19", "units": "SI"}, "SI"),
        ({"code": "", "units": "us"}, "US"),
        (3, "SI"),
    ],
)
def test_hints_follow_the_project_s_units(about, system):
    assert system_of({"project": about}) == system


@pytest.mark.parametrize(
    ("keys", "name"), [('schedule = "columns.csv"', "columns.csv"), ('[look]\ntemplates = "firm"', "firm/paper.css")]
)
def test_a_missing_file_is_noticed_when_it_appears(address, folder, keys, name):
    answer = ask(address, "work", text=PROJECT.replace("[defaults]", f"{keys}\n[defaults]"), place=["project"])
    assert "there is no such" in answer["error"] and ask(address, "look")["stamp"] == answer["reading"]["stamp"]
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).touch()
    assert ask(address, "look")["stamp"] != answer["reading"]["stamp"]


@pytest.mark.parametrize(
    ("about", "typed", "advice"),
    [
        ("", "4000", 'such as "4000 psi"'),
        # 5 MPa = 725.2 psi and 150 MPa = 21.76 ksi, both rounded inward.
        ("", "4 psi", "expected from 726 psi to 21.7 ksi"),
        ('units = "SI"', "4000", 'such as "30 MPa"'),
    ],
)
def test_a_mistake_is_explained_in_the_project_s_units(about, typed, advice):
    text = PROJECT.replace("4000 psi", typed).replace("[defaults]", f"{about}\n[defaults]")
    with pytest.raises(CalcdocError, match=advice):
        load_sources({"project.toml": text.encode()})


def test_an_empty_default_is_named_once():
    text = PROJECT.replace('"6.5 in"', '""').replace('id = "B2"', 'id = "B2"\nslab.h = "9 in"')
    with pytest.raises(CalcdocError, match=r"^project.toml: \[defaults\]: slab.d: is empty; .*$"):
        load_sources({"project.toml": text.encode()})
