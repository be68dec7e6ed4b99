"""The register as data: its entries, their conditions, and the manual's page."""

import re

import pytest

from calcdoc.archive.corrections.conditions import Conditions
from calcdoc.archive.corrections.entries import read_entry, register
from calcdoc.archive.corrections.facts import FACTS
from calcdoc.archive.corrections.manual import page
from calcdoc.engine.errors import CalcdocError
from calcdoc.project.load import load_sources
from tests.archive.samples import PROJECT, ROOT, edited

IN_THE_MANUAL = re.search(r"```toml\n(release.*?)```", (ROOT / "docs/architecture.md").read_text("utf-8"), re.S)[1]


def where(content=PROJECT, **conditions):
    project = load_sources({"project.toml": content})
    subjects = (*project.document.connection, *project.document.sheet)
    return " ".join(each.id for each in subjects if Conditions(**conditions).hold(each, project))


def test_the_page_is_current():
    message = "run python -m calcdoc.archive.corrections.manual"
    assert (ROOT / "docs/corrections.md").read_text("utf-8") == page(register()), message


def test_the_page_words_an_entry():
    text = page([read_entry("beta", IN_THE_MANUAL)])
    assert "EN 1992-1-1:2004+A1:2014" in text
    assert "; `beta` is not given; no load has a moment." in text
    assert "`punching.outer`: the demand rises." in text
    assert "could be unsafe" in text


def test_every_fact_has_its_words():
    assert [name for name, fact in FACTS.items() if not fact.words] == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("EN *", "EC2"),
        ('["beta"]', '["slab.beta"]'),
        ("no_moment", "no_moments"),
        ('"up"', '"more"'),
        ('demand = "up"', ""),
        ('demand = "up"', 'status = ["pass -> gone"]'),
        ("0.2.0", "99.0.0"),
        ("unsafe = true", ""),
        ("[when]", "[if]"),
    ],
)
def test_a_slip_in_an_entry_is_refused(old, new):
    with pytest.raises(CalcdocError, match="damaged at beta"):
        read_entry("beta", IN_THE_MANUAL.replace(old, new))


@pytest.mark.parametrize(
    ("conditions", "expected"),
    [
        ({"codes": ["CSA *"]}, "A1 B1 C1"),
        ({"codes": ["CSA A23.3-04", "ACI *"]}, ""),
        ({"given": ["edges"]}, "B1"),
        ({"given": ["edges.west", "cases.D.My"]}, "B1"),
        ({"given": ["loads.Mx"]}, "C1"),
        ({"absent": ["openings", "slab.lambda", "project.parameters.phi_c"]}, "A1 B1"),
        ({"equal": {"studs.rows": [6, 7], "stress_model": ["auto"]}}, "C1"),
        ({"facts": ["no_moment"]}, "A1"),
        ({"any_of": [{"facts": ["free_edge"]}, {"facts": ["shear_reinforcement"]}]}, "B1 C1"),
        ({"any_of": [{"facts": [each]} for each in ("overhang", "designed_layout", "neighbour", "blade")]}, ""),
        ({"unless": {"given": ["studs"]}}, "A1 B1"),
    ],
)
def test_conditions(conditions, expected):
    assert where(**conditions) == expected


def test_every_fact_can_be_asked_of_a_column_of_any_outline():
    outline = 'outline = { unit = "mm", points = [[-200, -200], [200, -200], [0, 200]] }'
    content = edited(('cx = "400 mm", cy = "400 mm"', outline))
    assert {name for name in FACTS if "A1" in where(content, facts=[name])} >= {"no_moment"}


def test_facts_of_connections():
    assert where(edited(('west = "0 mm"', 'west = "50 mm"')), facts=["overhang"]) == "B1"
    assert where(edited((", rows = 7", "")), facts=["designed_layout"]) == "C1"
    places = (
        (f'id = "{name}1"', f'id = "{name}1"\nx = "{x} m"\ny = "0 m"') for name, x in zip("ABC", "019", strict=True)
    )
    assert where(edited(*places), facts=["neighbour"]) == "A1 B1"
