"""Every load tried on every candidate section. Only what governs is written out."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from calcdoc.checks.joint import Joint
from calcdoc.checks.joint.loads import FactoredLoad
from calcdoc.checks.sections.screening import Screen
from calcdoc.codes.candidate import Candidate, LoadTerms, Stress
from calcdoc.engine.record.entries import FAILING, Cell, Check
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import FORCE, LENGTH, MOMENT, STRESS
from calcdoc.geometry.faces import AXES, FACES
from calcdoc.geometry.shapes import Point

Resistance = Callable[[Sheet, Candidate], str]


class Case(NamedTuple):
    """One load on one section. `sheet` holds its names; `resistance` is the formula of the design strength."""

    candidate: Candidate
    load: FactoredLoad
    terms: LoadTerms
    stress: Stress
    resistance: str
    capacity: float
    sheet: Sheet

    @property
    def utilisation(self) -> float:
        return self.stress.greatest / self.capacity


def severity(checks: Iterable[Check]) -> tuple[bool, float]:
    """How checks rank: any failure first, then the greatest utilisation of strength."""
    made = list(checks)
    strength = (round(check.utilisation or 0, 9) for check in made if not check.detailing)
    return any(check.status in FAILING for check in made), max(strength, default=0)


def _of_works(key: str) -> str:
    return key.replace(".", ".works-", 1)


def _value_of(sheet: Sheet, resistance: str) -> float:
    return sheet.trial().let("v_r", resistance, "Design strength")


def _label(candidate: Candidate) -> str:
    section, wall = candidate.section, candidate.plan.wall
    free = [side for side in section.open if side not in wall]
    if section.is_reentrant:
        words = "open at a re-entrant corner"
    elif section.exits and not section.square:
        words = f"open to the slab's {section.position}, to the {_bearing(section.outward)}"
    elif free:
        words = f"open to the {' and '.join(free)} edge{'s' if len(free) > 1 else ''}"
    else:
        words = "around the wall" if wall else "closed"
    return f"{words}, ends only" if section.ends_only else words


def _bearing(direction: Point) -> str:
    return "-".join(side for side in (*FACES["y"], *FACES["x"]) if side.normal.dot(direction) > 0.38)


class Envelope:
    def __init__(
        self,
        joint: Joint,
        sheet: Sheet,
        candidates: Sequence[Candidate],
        resistance: Resistance,
        title: str,
        screen: Screen | None = None,
    ) -> None:
        """With a `screen`, loads that cannot govern are passed over, so that only `worst` and `governing` hold."""
        self._screen = screen
        self._joint, self._sheet, self._resistance, self._title = joint, sheet, resistance, title
        self.candidates = candidates
        self._tried_sections = [sheet.trial() for _ in candidates]
        self._tried = list(map(self._try_loads, self._tried_sections, candidates))
        # Unless strength depends on the load, on each section one load governs every check.
        self.worst = [max(cases, key=lambda case: round(case.utilisation, 9)) for cases in self._tried]
        self.governing = max(self.worst, key=lambda case: round(case.utilisation, 9))
        self._sections: dict[int, tuple[Sheet, str]] = {}
        self._cases: dict[tuple[int, int], Case] = {}

    def cases_on(self, candidate: Candidate) -> list[Case]:
        return self._tried[self._index(candidate)]

    def every_case(self) -> list[Case]:
        return [case for cases in self._tried for case in cases]

    def overstressed(self) -> list[Case]:
        """The worst case on each section, and every other that the concrete alone cannot carry."""
        others = (case for case in self.every_case() if all(case is not worst for worst in self.worst))
        return [*self.worst, *(case for case in others if case.utilisation > 1)]

    def contenders(self) -> list[Case]:
        """The cases that can govern once the perimeter is shortened: no other has both more stress and more shear."""
        found = []
        for cases in self._tried:
            most_direct = -math.inf
            for case in sorted(cases, key=lambda case: -round(case.utilisation, 9)):
                if case.stress.direct > most_direct:
                    found.append(case)
                    most_direct = case.stress.direct
        return found

    def worst_for(self, work: Callable[[Sheet, Case], object], among: Sequence[Case] = ()) -> Case:
        """The case that fares worst in the checks that `work` makes."""
        cases = among or self.worst

        def outcome(case: Case) -> tuple[tuple[bool, float], bool]:
            trial = case.sheet.trial()
            work(trial, case)
            return severity(trial.checks.values()), case is self.governing

        return max(cases, key=outcome) if len(cases) > 1 else cases[0]

    def make_checks_by_load(self) -> None:
        """The code's further checks, each under the load that governs it."""
        for check in self._joint.code.checks_by_load(self.governing.candidate):
            self._check_under_worst_load(check)

    def _check_under_worst_load(self, check: Callable[[Sheet, str], object]) -> None:
        case = self.written(self.worst_for(lambda sheet, case: check(sheet, case.load.name), self.every_case()))
        check(case.sheet.scope(), case.load.name)

    def section_sheet(self, candidate: Candidate) -> Sheet:
        """The scope of a section's properties and strength, which are written out the first time."""
        index = self._index(candidate)
        if index not in self._sections:
            if len(self.candidates) > 1 and not self._sections:
                self._tabulate_candidates()
            plain = len(self.candidates) == 1 and not candidate.section.exits
            self._sheet.heading(self._title if plain else f"{self._title}, {_label(candidate)}", 2)
            scope = self._sheet.scope()
            self._sections[index] = scope, self._write_section(scope, candidate)
        return self._sections[index][0]

    def written(self, case: Case) -> Case:
        """The same case on the sheet itself, worked in full the first time."""
        index = self._index(case.candidate)
        key, several = (index, id(case.load)), len(self._joint.loads) > 1
        if key not in self._cases:
            scope, governs = self.section_sheet(case.candidate).scope(), case is self.worst[index]
            scope.heading(f"{'Governing load' if several and governs else 'Load'}: {case.load.name}", 2)
            self._cases[key] = self._write_load(scope, case.candidate, case.load, case.resistance, case.capacity)
            if several and governs and scope.recording:
                self._tabulate_loads(self._tried[index], case)
        return self._cases[key]

    def tried_under(self, load: FactoredLoad) -> Case:
        """A further load on the section where it does worst, without a trace."""
        trials = ((self._tried_sections[self._index(case.candidate)].trial(), case) for case in self.worst)
        cases = (self._write_load(sheet, c.candidate, load, c.resistance, c.capacity) for sheet, c in trials)
        return max(cases, key=lambda case: case.utilisation)

    def under(self, load: FactoredLoad) -> Case:
        """The same, written out."""
        worst = self.tried_under(load)
        scope = self.section_sheet(worst.candidate).scope()
        scope.heading(f"Load: {load.name}", 2)
        case = self._write_load(scope, worst.candidate, load, worst.resistance, worst.capacity)
        self._report_failures_by_load(case)
        return case

    def _report_failures_by_load(self, case: Case) -> None:
        """The strength under a further load holds only if the code's checks by load do."""
        for check in self._joint.code.checks_by_load(case.candidate):
            check(trial := case.sheet.trial(), case.load.name)
            if any(_of_works(fault.key) not in case.sheet.checks for fault in trial.faults):
                with case.sheet.renaming(_of_works, ", under a load of the retrofit"):
                    check(case.sheet.scope(), case.load.name)

    def _index(self, candidate: Candidate) -> int:
        return next(index for index, own in enumerate(self.candidates) if own is candidate)

    def _write_section(self, sheet: Sheet, candidate: Candidate) -> str:
        self._joint.code.write_section(sheet, candidate)
        return self._resistance(sheet, candidate)

    def _try_loads(self, section: Sheet, candidate: Candidate) -> list[Case]:
        resistance = self._write_section(section, candidate)
        capacity = 0.0 if self._joint.code.strength_varies else _value_of(section, resistance)
        loads = self._joint.loads

        def tried(index: int) -> Case:
            return self._write_load(section.trial(), candidate, loads[index], resistance, capacity)

        if not self._screen:
            return list(map(tried, range(len(loads))))
        basis = {index: tried(index) for index in self._screen.basis}
        contenders = self._screen.contenders([case.stress for case in basis.values()], candidate.section)
        return [basis.get(index) or tried(index) for index in contenders]

    def _write_load(
        self, sheet: Sheet, candidate: Candidate, load: FactoredLoad, resistance: str, capacity: float
    ) -> Case:
        terms = self._joint.write_load(sheet, load, candidate)
        stress = self._joint.code.write_stress(sheet, candidate, terms)
        if self._joint.code.strength_varies:
            capacity = _value_of(sheet, resistance)
        return Case(candidate, load, terms, stress, resistance, capacity, sheet)

    def _tabulate_candidates(self) -> None:
        sheet, names = self._sheet, self._joint.code.notation
        columns = [
            sheet.column("Section"),
            sheet.column(name=names.perimeter, unit=LENGTH),
            *(sheet.column(name=f"{axis}_c", unit=LENGTH) for axis in AXES),
            sheet.column("Governing load"),
            sheet.column(name=names.stress, unit=STRESS),
            sheet.column("Strength", unit=STRESS),
            sheet.column("Utilisation", utilisation=True),
        ]
        rows: list[list[Cell]] = []
        for case in self.worst:
            section = case.candidate.section
            stresses = [case.stress.greatest, case.capacity, case.utilisation]
            rows.append([_label(case.candidate), section.length, *section.centroid, case.load.name, *stresses])
        caption = "Candidate sections, shortest first"
        sheet.table(caption, columns, rows, marked=self._index(self.governing.candidate))

    def _tabulate_loads(self, cases: list[Case], worst: Case) -> None:
        sheet, code = self._sheet, self._joint.code
        units = {code.notation.shear: FORCE}
        for axis in AXES:
            moved = any(f"M_c,{axis}" in case.sheet for case in cases)
            units[f"M_c,{axis}" if moved else code.notation.moment_about(axis)] = MOMENT
        units |= {f"e_{axis}": LENGTH for axis in AXES}
        names = [name for name in units if any(name in case.sheet for case in cases)]
        if not code.moves_moments:
            names.append(code.transfer_factor)
        if code.strength_varies:
            units[worst.resistance] = STRESS
            names += ["psi", worst.resistance]
        columns = [
            sheet.column("Load"),
            *(sheet.column(name=name, unit=units.get(name, "")) for name in names),
            sheet.column(name=code.notation.stress, unit=STRESS),
            sheet.column("Utilisation", utilisation=True),
        ]
        rows = [
            [c.load.name, *(c.sheet[n] if n in c.sheet else None for n in names), c.stress.greatest, c.utilisation]
            for c in cases
        ]
        marked = next(index for index, case in enumerate(cases) if case is worst)
        sheet.table("Every load on this section, by the same steps", columns, rows, marked=marked)
