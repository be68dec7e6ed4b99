"""ACI 318: headed studs and stirrups."""

from calcdoc.codes.aci.rulebook import AciRulebook
from calcdoc.codes.candidate import Candidate
from calcdoc.codes.reinforcement import Provisions
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import LENGTH, STEEL_STRESS
from calcdoc.geometry.layouts import Layout


class AciReinforcement(Provisions[AciRulebook]):
    checks_first_row_only = True

    @property
    def equation(self) -> str:
        return f"{self.stress} = phi*(v_c,r + A_v,req*f_yt/({self.perimeter}*s))"

    @property
    def low_stress(self) -> str:
        return f"{self.stress} <= phi*{self.code.constants.most_with_stirrups}*sqrtf'_c"

    @property
    def _coefficient(self) -> str:
        """Studs never raise the concrete's share above that of the plain slab."""
        k = self.code.constants
        return f"min({k.with_studs}, {k.by_shape}, {k.by_perimeter})" if self.kind == "studs" else k.reduced

    def steel_raises_concrete(self, sheet: Sheet) -> bool:
        return self._may_waive_size_effect(sheet) and self._is_short_enough(sheet.trial())

    def write_limits(self, sheet: Sheet, candidate: Candidate, load: str) -> None:
        code, k, studs = self.code, self.code.constants, self.kind == "studs"
        most = k.most_with_studs if studs else k.most_with_stirrups
        sheet.let("v_max", f"{most}*sqrtf'_c", f"Greatest nominal stress, {self.applying}", code.cite("maximum"))
        self.check(
            sheet, "maximum", f"{self.stress} <= phi*v_max", "Greatest shear stress", code.cite("maximum"), load=load
        )
        description = f"Shear strength of the concrete, {self.applying}"
        sheet.let("v_c,r", self.concrete_share(f"{self._coefficient}*{code.strength}"), description, code.cite("v_c,r"))
        sheet.let(
            "f_yt",
            self.least_stress("f_yv", k.steel_limit),
            "Yield strength in design",
            code.cite("f_yt"),
            unit=STEEL_STRESS,
        )

    def check_depth(self, sheet: Sheet) -> None:
        if self.kind == "stirrups":
            condition = f"d >= max({self.code.constants.least_depth}, 16*d_v)"
            clause = self.code.cite("stirrups.depth")
            self.check(sheet, "depth", condition, "Depth to anchor stirrups", clause, detailing=True)

    def check_strength(self, sheet: Sheet, load: str) -> None:
        code = self.code
        sheet.let(
            "v_s",
            f"A_v*f_yt/({self.perimeter}*s)",
            "Shear strength of the reinforcement",
            code.cite(f"{self.kind}.v_s"),
        )
        waivable, least = self._may_waive_size_effect(sheet), f"{code.constants.reduced}*sqrt(f'_c)"
        concrete = self._waive_size_effect(sheet, least) if waivable and self._is_short_enough(sheet) else "v_c,r"
        condition, title = f"{self.stress} <= phi*({concrete} + v_s)", "Punching shear with reinforcement"
        self.check(sheet, "reinforced", condition, title, code.cite("reinforced"), load=load)
        if self.kind == "studs":
            code.let_root(sheet, "v_s,min", least, "Least $v_s$", "studs.least")
            self.check(sheet, "least", "v_s >= v_s,min", "Least amount", code.cite("studs.least"), detailing=True)

    def _may_waive_size_effect(self, sheet: Sheet) -> bool:
        """The waiver is for cast-in reinforcement that is detailed to the code, which bolts are not."""
        return self.code.has("size.waived") and self.installation.cast_in and sheet["lambda_s"] < 1

    def _is_short_enough(self, sheet: Sheet) -> bool:
        k = self.code.constants
        return self.kind != "studs" or sheet.decide(
            f"h - 2*({k.least_cover}) <= {k.longest_stud}",
            "Length of a stud, which is at most the thickness less the least covers",
            self.code.cite("size.waived"),
            yes="The size effect may be waived.",
            no="The studs may be too long for the size effect to be waived.",
        )

    def _waive_size_effect(self, sheet: Sheet, least: str) -> str:
        """Returns the name of the concrete's share."""
        clause = self.code.cite("size.waived")
        self.code.let_root(sheet, "v_s,w", least, "Least $v_s$ that waives the size effect", "size.waived")
        outcomes = {"yes": "It is waived within the reinforcement.", "no": "It applies."}
        if not sheet.decide("v_s >= v_s,w", "Size effect with this reinforcement", clause, **outcomes):
            return "v_c,r"
        sheet.let("v_c,w", f"{self._coefficient}*lambda*sqrtf'_c", "Shear strength of the concrete, without it", clause)
        return "v_c,w"

    def check_layout(self, sheet: Sheet, layout: Layout) -> None:
        clause = self.spacing_clause
        sheet.read("s_t", layout.widest_gap(0), LENGTH, "Widest gap along the first row, from the layout")
        self.check(sheet, "tangential", "s_t <= 2*d", "Spacing along the first row", clause, detailing=True)

    def write_outer_resistance(self, sheet: Sheet, candidate: Candidate) -> str:
        formula = f"{self.code.constants.reduced}*{self.code.strength}"
        sheet.let("v_c,o", formula, "Shear strength outside the reinforcement", self.code.cite("v_c,r"))
        return "phi*v_c,o"

    def write_notes(self, sheet: Sheet) -> None:
        if self.kind == "studs":
            text = "Stud assemblies are to be at least as high as the slab, less both covers and half a top bar."
            sheet.note(text, self.code.cite("studs.details"))

    def write_first_row_limits(self, sheet: Sheet) -> None:
        sheet.let("s_0,max", "d/2", "Greatest distance to the first row", self.spacing_clause)

    def write_spacing_limit(self, sheet: Sheet) -> None:
        formula = "3*d/4" if self.decide_wide_spacing(sheet) else "d/2"
        sheet.let("s_max", formula, "Greatest spacing of rows", self.spacing_clause)
