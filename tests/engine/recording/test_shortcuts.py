"""What is there only for speed gives what the long way gives."""

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcdoc.engine.errors import StepError
from calcdoc.engine.formulas.temperatures import READINGS
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import _SPELLINGS, DEFINITIONS, parse_unit
from calcdoc.engine.units.quantities import parse_quantity


def test_every_unit_is_as_in_the_whole_of_pint():
    whole = pint.UnitRegistry()
    for word in _SPELLINGS:
        text = f"delta_{word}" if word in READINGS else DEFINITIONS.get(word, word)
        unit, one = parse_unit(word), whole.Quantity(1.0, text)
        assert unit.size == pytest.approx(one.to_base_units().magnitude, rel=1e-15, abs=0), word
        assert unit.dimension == one.dimensionality, word


@given(
    st.from_regex(r"-?[0-9]{1,16}(\.[0-9]{1,21})?", fullmatch=True),
    st.sampled_from(["mm", "kN", "kN*m", "in", "ft", "KIPS"]),
)
def test_a_simple_quantity_reads_as_one_with_a_stray_space(number, unit):
    assert repr(parse_quantity(f"{number} {unit}")) == repr(parse_quantity(f"{number} {unit} "))


@pytest.mark.parametrize("formula", ["min(a + a, 1)", "min(-a - a, 1)*0", "1/(a*a)", "min(a/0.1, 1)"])
def test_an_overflow_is_not_hidden_by_what_follows(formula):
    sheet = Sheet("test")
    sheet.given("a", 1e308, "")
    with pytest.raises(StepError, match="not finite"):
        sheet.let("b", formula, "")


def test_one_formula_is_checked_anew_for_operands_of_another_dimension():
    sheet = Sheet("test")
    sheet.given("a", "1 m", "")
    lengths, mixed = sheet.trial(), sheet.trial()
    lengths.given("b", "2 m", "")
    mixed.given("b", "2 kN", "")
    assert lengths.let("c", "a + b", "") == 3
    with pytest.raises(StepError, match="dimension error"):
        mixed.let("c", "a + b", "")


@pytest.mark.parametrize(
    ("formula", "unit", "row"),
    [
        ("l*d", "mm^2", [-0.7]),
        ("l*d", "mm^2", [None]),
        ("l*d", "mm^2", [1, 2]),
        ("l*d", "mm^2", [1e305]),
        ("l*d", "mm", [1]),
        ("d/l", "", [0]),
        ("l < d", "", [1]),
        ("2*A", "mm^2", [1]),
        ("l*t", "mm^2", [1]),
    ],
)
def test_a_trial_sums_or_refuses_a_table_as_the_sheet_does(formula, unit, row):
    def outcome(sheet):
        sheet.given("d", "0.3 m", "")
        sheet.given("A", "1 m^2", "")
        columns = [sheet.column(name="l", unit="mm"), sheet.column(name="A", unit=unit, formula=formula, total="A_c")]
        try:
            sheet.table("Sides", columns, [[0.1], row, [0.9]])
        except StepError as error:
            return str(error)
        return sheet["A_c"]

    assert outcome(Sheet("test").trial()) == outcome(Sheet("test"))
