"""The slab before its retrofit, during it, and should the strengthening ever be lost."""

from collections.abc import Collection, Iterable

from calcdoc.checks.joint import Joint
from calcdoc.checks.joint.cases import gravity_cases
from calcdoc.checks.joint.loads import COMPONENTS, FactoredLoad, combination_load
from calcdoc.checks.retrofit.construction import load_present
from calcdoc.checks.retrofit.holes import holes_on_section, write_holed_stress
from calcdoc.checks.retrofit.unfactored import cases_of, kind_of, write_unfactored
from calcdoc.checks.sections.envelope import Case, Envelope
from calcdoc.checks.wording import value_text
from calcdoc.codes.combinations import Combination
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.record import Reference
from calcdoc.engine.record.entries import Cell, Clause
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import FORCE, LENGTH
from calcdoc.geometry.layouts import Layout
from calcdoc.models.shear_bolts import cite
from calcdoc.project.reinforcement import Works

STRENGTHENING_GUIDE = Reference(
    "ACI 440.2R-17",
    "American Concrete Institute. Guide for the Design and Construction of Externally Bonded FRP Systems for "
    "Strengthening Concrete Structures (ACI 440.2R-17).",
)
_DURING = "Punching shear during drilling"
_AFTER = (
    "retrofit.after",
    "retrofit.maximum",
    "retrofit.approval",
    "retrofit.outer",
    "retrofit.joint",
    "retrofit.fixing",
    "seismic.reinforcement",
    "seismic.collar",
)
_LOST_KEY = "retrofit.unstrengthened"
_LOST_CLAUSE = Clause(STRENGTHENING_GUIDE.key, "Eq. 9.2")


def refuse_hidden_moment(joint: Joint, works: Works) -> None:
    load = works.construction
    if joint.connection.beta and load and (load.Mx or load.My):
        problem = "has a moment, which the given beta would hide; expected one or the other"
        raise CalcdocError(f"connection {joint.connection.id}: {kind_of(joint)}.construction: {problem}")


def write_basis(sheet: Sheet, joint: Joint, works: Works) -> None:
    existing = joint.connection.existing
    if existing and not works.basis:
        return  # The assessment states it.
    sheet.fact("Basis of the existing strengths", works.basis or "Not stated")
    if not works.basis:
        sheet.warn(
            "The basis of the existing slab's dimensions and strengths is not stated. They are taken as entered."
        )


def write_before(existing: Case, joint: Joint, works: Works) -> Sheet:
    sheet, code = existing.sheet.scope(), joint.code
    sheet.heading("Before the retrofit")
    write_basis(sheet, joint, works)
    formula = f"max({code.notation.stress} - {existing.resistance}, 0)"
    sheet.let("Delta_v", formula, "Shortfall of the existing connection")
    return sheet


def check_during(sheet: Sheet, inner: Envelope, joint: Joint, layout: Layout) -> str:
    """Returns the instruction for the contractor."""
    shore = f"Shore the slab before any hole is drilled, and until all {kind_of(joint)} are tight."
    sheet.heading("During the works")
    load, may_be_more = load_present(sheet, joint, inner)
    if load is None or (may_be_more and joint.connection.anchors):
        sheet.leave("retrofit.during", "not-checked", _DURING, f"No construction load is given. {shore}", cite("5.3"))
        return shore
    case = _with_holes(sheet, inner, load)
    stage, holes = case.sheet, holes_on_section(len(layout.first_row), case.candidate, sheet["d_0"])

    def holds_with(count: int) -> bool:
        trial = stage.trial()
        trial.given("n_open", count, "")
        return at_most(trial[write_holed_stress(trial, joint.code, "n_open")], case.capacity)

    most = next((count for count in range(holes, 0, -1) if holds_with(count)), 0)
    description = "Holes of the first row that are open at once: the most that the slab can stand, or else one"
    stage.read("n_open", max(most, 1), "", description)
    condition = f"{write_holed_stress(stage, joint.code, 'n_open')} <= {case.resistance}"
    stage.check("retrofit.during", condition, _DURING, cite("5.3"), load=load.name, info=most == 0)
    if most == 0:
        stage.warn(f"The slab cannot stand one open hole under its construction load. {shore}", cite("5.3"))
        return shore
    if may_be_more:
        return shore
    limit = (
        "all holes may be open at once" if most == holes else f"no more than {most} of the holes may be open at once"
    )
    shear = value_text(stage, stage[joint.code.notation.shear], FORCE)
    instruction = f"Without shoring, and with a factored shear of at most {shear} on the column, {limit}."
    (stage.note if most == holes else stage.warn)(instruction, cite("5.3"))
    return instruction


def check_unstrengthened(sheet: Sheet, inner: Envelope, joint: Joint, layout: Layout | None) -> None:
    """Exposed steel can be lost to fire or corrosion; the slab must then still stand, with the holes of any `layout`.

    A connection with both load cases and factored loads has a check for each.
    """
    works, key, title = joint.connection.works, _LOST_KEY, f"Strength should the {kind_of(joint)} be lost"
    assert works
    if any(load.combination for load in joint.loads):
        given = gravity_cases(joint.connection, COMPONENTS)
        load = combination_load(sheet, _combination_if_lost(joint, given), _LOST_CLAUSE)
        if load.shear > 0:
            _introduce_loss(sheet, title, given)
            _check_lost(sheet, inner, joint, layout, load, (key, title))
            key, title = f"{key}-factored", f"{title}, under the loads given as factored"
    if works.unfactored:
        cases = cases_of(works.unfactored)
        _introduce_loss(sheet, title, cases)
        load = write_unfactored(sheet.scope(), joint, cases, _combination_if_lost(joint, cases), _LOST_CLAUSE)
        _check_lost(sheet, inner, joint, layout, load, (key, title))
    elif any(load.given for load in joint.loads):
        sheet.heading(title)
        reason = (
            f"Factored loads do not tell the dead and live loads. Give {kind_of(joint)}.unfactored, "
            "or the loads by case."
        )
        sheet.leave(key, "not-checked", title, reason, _LOST_CLAUSE)


def note_if_loss_unchecked(sheet: Sheet, joint: Joint) -> list[str]:
    """For the construction notes."""
    if any(key.startswith(_LOST_KEY) and check.status == "not-checked" for key, check in sheet.checks.items()):
        holes = "with its holes and " if joint.connection.drilled else ""
        return [
            f"Open item: the slab has not been checked {holes}without its {kind_of(joint)}, as after fire or "
            "corrosion. The engineer is to settle this before any hole is drilled."
        ]
    return []


def _combination_if_lost(joint: Joint, cases: Iterable[str]) -> Combination:
    factors = {"D": 1.1, "L": 1.0 if joint.connection.storage else 0.75, "S": 0.2}
    return Combination(tuple((case, factors[case]) for case in cases))


def _introduce_loss(sheet: Sheet, title: str, cases: Collection[str]) -> None:
    sheet.heading(title)
    if "S" in cases:
        sheet.note("The guide's load has no snow. A fifth of it is added, as ACI 562 is reported to do.")


def _check_lost(
    sheet: Sheet, inner: Envelope, joint: Joint, layout: Layout | None, load: FactoredLoad, names: tuple[str, str]
) -> None:
    key, title = names
    if layout:
        case = _with_holes(sheet, inner, load)
        case.sheet.read(
            "n_0", holes_on_section(len(layout.first_row), case.candidate, sheet["d_0"]), "", "Holes in the first row"
        )
        stress = write_holed_stress(case.sheet, joint.code, "n_0")
    else:
        case, stress = inner.under(load), joint.code.notation.stress
    case.sheet.check(key, f"{stress} <= {case.resistance}", title, _LOST_CLAUSE, load=load.name)


def _with_holes(sheet: Sheet, inner: Envelope, load: FactoredLoad) -> Case:
    case = inner.under(load)
    case.sheet.read("d_0", sheet["d_0"], LENGTH, "Diameter of a hole, as above")
    return case


def write_before_and_after(sheet: Sheet) -> None:
    stages = {
        "punching": "Before",
        "seismic.drift": "Before",
        "retrofit.during": "During",
        **dict.fromkeys(_AFTER, "After"),
    }
    rows: list[list[Cell]] = []
    for key, stage in stages.items():
        if (check := sheet.checks.get(key)) and check.utilisation is not None:
            rows.append([stage, check.title, check.utilisation, "Exceeded" if check.exceeded else "Holds"])
    columns = [
        sheet.column("Stage"),
        sheet.column("Check"),
        sheet.column("Utilisation", utilisation=True),
        sheet.column("Result"),
    ]
    sheet.heading("Before and after")
    sheet.table("The connection at each stage", columns, rows)
