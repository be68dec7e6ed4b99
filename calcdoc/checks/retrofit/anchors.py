"""Anchors set from the soffit, as a fitting: the code's provisions for studs, with the factors of an approval."""

from collections.abc import Iterable
from dataclasses import dataclass

from calcdoc.checks.figures.bolts import draw_anchor_section
from calcdoc.checks.joint import Joint
from calcdoc.checks.reinforcement.fitting import Holes
from calcdoc.checks.retrofit import stages
from calcdoc.checks.retrofit.bolt import OVERSIZE
from calcdoc.checks.retrofit.drilled import DrilledFitting
from calcdoc.checks.retrofit.works import write_drilling, write_notes
from calcdoc.checks.sections.envelope import Case, Envelope
from calcdoc.checks.size_steps import USUAL_STEP
from calcdoc.checks.wording import length_text, value_text
from calcdoc.codes.reinforcement import Installation
from calcdoc.engine.formulas.functions import at_most, ceiling
from calcdoc.engine.formulas.prose import literal
from calcdoc.engine.record.entries import Clause
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import LENGTH, SPAN, STEEL_STRESS
from calcdoc.geometry.layouts import Layout
from calcdoc.project.connection import Connection
from calcdoc.project.existing import Surveyed
from calcdoc.project.reinforcement import Anchors

# Their holes are filled, so the perimeter is whole.
_APPROVED = Installation("retrofit", "retrofit.after", approved=True)
# Eurocode 2's own limit for cast-in reinforcement.
_USUAL_GAIN = 1.5


def approvals_of(connections: Iterable[Connection]) -> dict[str, str]:
    """For the list of references."""
    anchors = (connection.anchors for connection in connections if connection.anchors)
    return {
        each.approval: f"Approval {each.approval} for {each.product}, from the engineer's copy." for each in anchors
    }


@dataclass(frozen=True)
class SetAnchors(DrilledFitting):
    arrangement: Anchors

    @classmethod
    def of(cls, joint: Joint, anchors: Anchors, sheet: Sheet) -> "SetAnchors":
        stages.refuse_hidden_moment(joint, anchors)
        trial = sheet.trial()
        _write_anchor(trial, anchors, joint)
        rules = joint.code.reinforcement("studs", _APPROVED)
        return cls(joint, anchors, rules, "anchors", anchors.diameter.name, trial["D_h"], trial["d_0"])

    @property
    def _approval(self) -> Clause:
        return Clause(self.arrangement.approval)

    def introduce(self, sheet: Sheet, existing: Case) -> None:
        sheet, name = stages.write_before(existing, self.joint, self.arrangement), self.joint.code.edition.name
        sheet.warn(
            f"Anchors set from one side lie outside {name}. They take its provisions for studs, with factors that the "
            "engineer entered from the product's approval. The factors hold only with the code that they were "
            "derived for, and the program cannot confirm them.",
            self.joint.code.cite("anchors"),
        )
        if self.rules.kind != "studs":
            sheet.note("This edition has no rules for headed studs, so those for stirrups are applied.")
        anchors = self.arrangement
        if not at_most(anchors.k_max.si, _USUAL_GAIN):
            sheet.warn(f"A gain of more than {_USUAL_GAIN} is high for anchors set from one side. Check anchors.k_max.")
        if not anchors.stress:
            sheet.warn(
                "No effective stress is given for the anchors, so they take the code's for cast-in studs. An approval "
                "may allow far less: give anchors.stress."
            )
            if anchors.k_concrete.si == anchors.k_steel.si == 1:
                sheet.warn(
                    "With both factors at 1 too, the anchors count as fully as cast-in studs. Check the approval."
                )

    def write_item(self, sheet: Sheet) -> None:
        _write_anchor(sheet, self.arrangement, self.joint)

    def write_limits(self, sheet: Sheet, case: Case, holes: Holes | None) -> None:
        title, plain = "Greatest shear stress, by the approval", case.resistance
        condition = f"{self.rules.stress} <= k_a,max*{plain}"
        sheet.check("retrofit.approval", condition, title, self._approval, load=case.load.name)
        self.rules.write_limits(sheet, case.candidate, case.load.name)
        self.rules.check_depth(sheet)
        self._check_embedment(sheet)
        self.rules.write_first_row_limits(sheet)
        self.rules.write_spacing_limit(sheet)

    def _check_embedment(self, sheet: Sheet) -> None:
        """A crack passes over an anchor that stops short of the top bars."""
        slab = self.joint.connection.slab
        depth, thickness = ("d_s + Delta_h", "h_s + Delta_h") if self.joint.connection.drop else ("d", "h")
        existing = self.joint.connection.existing
        if isinstance(existing, Surveyed) and (excess := round(existing.excess_cover, 9)):
            description = (
                "Between the measured and the drawn cover: the top bars may lie this much above the depth used"
            )
            sheet.read("Delta_c", abs(excess), LENGTH, description)
            depth += " + Delta_c"
            if excess < 0:
                thickness += " - Delta_c"
                sheet.note(
                    "Less cover than was drawn means higher bars or a worn surface, so the anchors allow for both. "
                    "If the survey shows that it is the bars, give the slab's cover and depth as measured."
                )
        if slab.top_x and slab.top_y:
            formula, where = f"{depth} - min(d_b,x, d_b,y)", "the underside of the top bars"
        else:
            formula, where = depth, "the top bars, whose size is not given"
        required = sheet.let("l_e,min", formula, f"Least embedment, to cross the crack: from the soffit to {where}")
        if embedment := self.arrangement.embedment:
            sheet.given("l_e", embedment, "Embedment, from the soffit")
        else:
            step = USUAL_STEP[self.joint.code.edition.system]
            sheet.read("l_e", ceiling(required / step) * step, LENGTH, "Embedment: the least, rounded up")
        sheet.check("retrofit.embedment", "l_e >= l_e,min", "Embedment across the crack", detailing=True)
        sheet.let(
            "l_e,max", f"{thickness} - d_0", "Deepest hole: this program leaves one diameter of concrete above it"
        )
        sheet.check("retrofit.breakout", "l_e <= l_e,max", "Concrete left above the holes", detailing=True)

    def check_layout(self, sheet: Sheet, layout: Layout) -> None:
        self.rules.check_layout(sheet, layout)
        self.check_seats(sheet, layout)

    def check_further(self, sheet: Sheet, inner: Envelope, layout: Layout) -> str:
        self.warn_of_unknown_bars(sheet, layout)
        if "seismic.reinforcement" in sheet.checks and self.arrangement.seismic:
            sheet.note("The engineer states that the approval covers earthquakes.", self._approval)
        elif "seismic.reinforcement" in sheet.checks:
            reason = "Drift calls for shear reinforcement. Set anchors.seismic only if the approval covers earthquakes."
            sheet.leave("seismic.anchors", "out-of-scope", "Anchors under seismic drift", reason, self._approval)
        reason = (
            "Hold against it the slab's thickness and strength, the embedment, spacings and edge distances, the load "
            "that may be on the slab while the anchors are set, and any limits for fatigue and fire."
        )
        sheet.leave("retrofit.conditions", "not-checked", "Conditions of the approval", reason, self._approval)
        instruction = stages.check_during(sheet, inner, self.joint, layout)
        stages.check_unstrengthened(sheet, inner, self.joint, layout)
        return instruction

    def describe_works(self, sheet: Sheet, layout: Layout, instruction: str) -> None:
        anchors = self.arrangement
        write_drilling(sheet, self.joint, layout, self.bars_to_miss)
        sheet.heading("Quantities", 2)
        sheet.read("N", len(layout.points), "", "Number of holes, and of anchors, each with its washer and nut")
        sheet.let("L_drill", "N*l_e", "Total depth of drilling", unit=SPAN)
        draw_anchor_section(sheet, self.joint, layout)
        notes = [
            "The plan is seen from above. Drill from below, and set out by the axes, since the soffit mirrors it.",
            "Scan the soffit for bars and services, and mark them with the holes. No bar is to be cut.",
            f"Clear live load and any removable weight from the bays around the column. {instruction}",
            f"Drill {length_text(sheet, sheet['d_0'])} holes square to the soffit, {length_text(sheet, sheet['l_e'])} "
            "deep, with a depth stop. If the drill meets a bar, stop, fill the hole with a structural repair mortar, "
            "and have the engineer approve another position. No anchor is to be set short.",
            f"Anchors are {literal(anchors.product)}, {literal(anchors.diameter.name)}, with a yield strength of at "
            f"least {value_text(sheet, sheet['f_yv'], STEEL_STRESS)}. Clean the holes, and set, cure and tighten the "
            f"anchors, as {literal(anchors.approval)} requires. A hole counts as open until its anchor has cured.",
            "Protect washers and nuts from corrosion, and the anchors from fire for the floor's rating.",
        ]
        write_notes(sheet, self.joint, notes)


def _write_anchor(sheet: Sheet, anchors: Anchors, joint: Joint) -> None:
    size = anchors.diameter
    sheet.fact("Anchors", f"{anchors.product}, {size.name}")
    sheet.fact("Approval", anchors.approval)
    sheet.given("d_v", size.diameter, "Diameter of an anchor")
    sheet.given("f_yv", anchors.fy, "Yield strength of the anchors", STEEL_STRESS)
    sheet.given("k_c", anchors.k_concrete, "Factor on the concrete's share, from the approval")
    sheet.given("k_s", anchors.k_steel, "Factor on the steel's share, from the approval")
    sheet.given("k_a,max", anchors.k_max, "Greatest gain over the plain slab, from the approval")
    if anchors.stress:
        sheet.given("f_ef", anchors.stress, "Effective stress of an anchor, from the approval", STEEL_STRESS)
    else:
        sheet.let("f_ef", "f_yv", "Effective stress of an anchor: none is given", unit=STEEL_STRESS)
    if anchors.net_area:
        sheet.given("A_n", anchors.net_area, "Net area of an anchor")
    else:
        assert size.pitch
        sheet.given("p", size.pitch, "Pitch of the coarse thread")
        sheet.let("A_n", "pi*(d_v - 1.3*p)^2/4", "Net area of an anchor, at the root of a 60° thread")
    sheet.let("A_b", "k_s*A_n", "Area of an anchor that counts", Clause(anchors.approval))
    if anchors.hole:
        sheet.given("d_0", anchors.hole, "Diameter of a hole")
    else:
        sheet.let("d_0", f"d_v + {OVERSIZE[joint.code.edition.system]}", "Diameter of a hole: not given, so assumed")
    if anchors.head:
        sheet.given("D_h", anchors.head, "Diameter of a washer")
    else:
        sheet.let("D_h", "3.2*d_v", "Diameter of a washer: not given, so as a stud's head")
