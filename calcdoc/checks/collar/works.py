"""What the contractor needs of a collar: its drawings, quantities and notes."""

from calcdoc.checks.figures.canvas import Canvas
from calcdoc.checks.figures.dimensions import draw_column_dimensions
from calcdoc.checks.figures.slab import draw_column, draw_slab
from calcdoc.checks.joint import Joint
from calcdoc.checks.retrofit.stages import write_before_and_after
from calcdoc.checks.retrofit.works import write_notes
from calcdoc.checks.wording import length_text, lengths_text, value_text
from calcdoc.engine.formulas.functions import ceiling
from calcdoc.engine.formulas.prose import literal
from calcdoc.engine.record.entries import COLLAR
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import STEEL_STRESS, STRESS, UnitPair, parse_unit
from calcdoc.geometry.faces import Face
from calcdoc.geometry.outline import points_of
from calcdoc.project.collar import Collar

VOLUME = UnitPair("m^3", "ft^3")
_ROUGHNESS = {"SI": "6 mm", "US": "1/4 in"}
# Between the strengths that concrete is ordered in.
_GRADE_STEP = {"SI": 5e6, "US": 500 * parse_unit("psi").size}


def describe_collar(sheet: Sheet, collar: Collar) -> str:
    assert collar.depth
    if collar.diameter:
        size = f"Ø{length_text(sheet, collar.diameter.si)}"
    else:
        assert collar.cx and collar.cy
        size = lengths_text(sheet, collar.cx.si, collar.cy.si)
    return f"{collar.material} collar {size}, {length_text(sheet, collar.depth.si)} deep"


def document_collar(sheet: Sheet, joint: Joint, collar: Collar, instruction: str) -> None:
    write_before_and_after(sheet)
    if sheet.faults:
        sheet.warn("The retrofit does not pass, so the collar is not drawn for the works.")
        return
    if sheet.recording:
        sheet.heading("The collar, as it is to be built")
        _draw_plan(sheet, joint)
        _draw_section(sheet, joint, collar)
    if collar.material == "concrete":
        sheet.let("Q_H", "A_H*h_H", "Volume of concrete", unit=VOLUME)
    write_notes(sheet, joint, _notes(sheet, joint, collar, instruction))


def _draw_plan(sheet: Sheet, joint: Joint) -> None:
    canvas = Canvas(sheet)
    draw_slab(canvas, joint, points_of(joint.plan.support.outline()))
    draw_column(canvas, joint)
    draw_column_dimensions(canvas, joint.plan)
    canvas.finish("Plan of the collar", tag=COLLAR)


def _draw_section(sheet: Sheet, joint: Joint, collar: Collar) -> None:
    """From the column's centre out through the face where the collar projects most."""
    canvas, plan = Canvas(sheet), joint.plan
    h, d, depth = (sheet[name] for name in ("h", "d", "h_H"))
    side = max(Face, key=lambda side: round(plan.face(side) - plan.column.reach(side.normal), 6))
    face, tip = plan.column.reach(side.normal), plan.face(side)
    section = tip + joint.code.offset * d
    end = section + h / 2
    cut = [(end, 0), (end, 0.4 * h), (end + h / 12, 0.45 * h), (end - h / 12, 0.55 * h), (end, 0.6 * h), (end, h)]
    canvas.path([(face, 0), *cut, (face, h)], "concrete", closed=True)
    canvas.box((0, -depth - h / 2), (face, 1.3 * h), "column", "Column, from its centre")
    if collar.material == "concrete":
        canvas.box((face, -depth), (tip, 0), "concrete", "Slab, and the collar below it")
    else:
        plate = depth / 12
        outline = [(face, 0), (tip, 0), (tip, -plate), (face + plate, -depth), (face, -depth)]
        canvas.path(outline, "steel", "Collar, in outline, and its dowels", closed=True)
    canvas.path([(0, d), (end, d)], "bar", "Top bars")
    canvas.path([(section, 0), (section, h)], "section", "Critical section")
    rows = max(round(depth / sheet["s_d"]), 1)
    for level in (-(row + 0.5) * depth / rows for row in range(rows)):
        ends = (0.3 * face, face + (0.8 * (tip - face) if collar.material == "concrete" else depth / 12))
        canvas.path([(x, level) for x in ends], "steel", "Dowels" if collar.material == "concrete" else "")
    canvas.dimension((face, -depth), (tip, -depth), "south")
    canvas.dimension((tip, 0), (section, 0), "south")
    canvas.dimension((tip, -depth), (tip, 0), "east")
    canvas.dimension((end, 0), (end, h), "east")
    canvas.finish(f"Section through the collar, to the {side}. The lengths of dowels are not designed", "section")


def _notes(sheet: Sheet, joint: Joint, collar: Collar, instruction: str) -> list[str]:
    surface = "Take all finishes off the column's faces and the soffit, down to clean, sound concrete."
    if collar.surface == "rough":
        surface += f" Roughen the column's faces to an amplitude of {_ROUGHNESS[joint.code.edition.system]}."
    assert collar.dowels
    strength, step = (collar.fc or joint.connection.slab.fc).si, _GRADE_STEP[sheet.system]
    notes = [
        "Open item: the engineer is to detail the collar itself and the anchorage of its dowels before it is built.",
        f"Clear live load and any removable weight from the bays around the column. {instruction}",
        surface,
        f"Scan the column, and cut none of its bars or ties. Set {sheet['n_d']:.0f} dowels "
        f"({literal(collar.dowels.diameter.name)}, {value_text(sheet, sheet['f_y,d'], STEEL_STRESS)}) square to "
        f"the faces that have collar, evenly, at about {length_text(sheet, sheet['s_d'])} each way.",
        "New concrete and grout are to have a strength of at least "
        f"{value_text(sheet, ceiling(strength / step) * step, STRESS)}. Pack the collar tight to the soffit and the "
        "column with non-shrink grout, over its whole area.",
        f"The column's own concrete is taken to have at least {value_text(sheet, strength, STRESS)}. "
        "The engineer is to confirm this.",
    ]
    if collar.material == "steel":
        notes.append("Protect the steel from corrosion, and from fire for the floor's rating.")
    return notes
