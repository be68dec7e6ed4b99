"""The retrofits that are offered for a failing connection, side by side."""

from collections.abc import Callable

from calcdoc.checks.collar.works import VOLUME
from calcdoc.checks.existing.cores import strength_is_unknown
from calcdoc.checks.existing.live_load import Rating, rating_after, rating_of, why_not_rated
from calcdoc.checks.existing.sizing import BY_SIZE, sized
from calcdoc.checks.existing.state import State
from calcdoc.checks.existing.trial import ONE_WAY, Trial, tried_in_full, with_only
from calcdoc.checks.joint.cases import area_cases
from calcdoc.checks.punching.procedure import Punching
from calcdoc.checks.wording import value_text
from calcdoc.codes.code import Code
from calcdoc.engine.formulas.prose import plain
from calcdoc.engine.record.entries import Cell
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import AREA_LOAD, FORCE
from calcdoc.project.collar import DesignedCollar
from calcdoc.project.connection import Connection, Retrofit

_LIMITS = {
    "bolts": "Needs both faces of the slab. A research method, which the building authority must accept.",
    "anchors": "From the soffit alone. Rests on the product's approval, and gains no more than that allows.",
    "collar": "From the soffit alone, but takes headroom. Adds no ductility.",
}


def tabulate_options(sheet: Sheet, state: State, check_as_one: Callable[[Sheet, Connection], None]) -> None:
    """The chosen one is worked in full in the chapter. The others go through the same checks, without a trace."""
    failures = sheet.faults
    if isinstance(state.connection.collar, DesignedCollar) and any(check.key in BY_SIZE for check in failures):
        sheet.warn("No size of collar was found that passes. The one that comes nearest is shown.")
    if not (state.needs_works and sheet.recording):
        return
    sheet.heading("Options for the retrofit")
    if strength_is_unknown(sheet):
        sheet.warn("The options are not compared. The cores are not used, so the concrete's strength is not known.")
        return
    compared = {"retrofit.fit"}

    def attempt(connection: Connection, code: Code) -> tuple[Trial, bool]:
        """And whether it stands clear of its neighbours, whose live load cannot be scaled with its own."""
        trial, as_one = tried_in_full(connection, code, state.plan_of, system=sheet.system), sheet.trial().apart()
        if trial.punching:
            check_as_one(as_one, connection)
        trial = trial._replace(checks=(*trial.checks, *as_one.checks.values()))
        compared.update(check.key for check in trial.checks)
        return trial, not as_one.checks

    found, rated = state.found, not why_not_rated(sheet, state.found)
    on_bay = "L" in area_cases(found)

    def live_load(rating: Rating) -> float | None:
        return None if rating.is_unknown else (rating.factor or 0) * sheet["w_L" if on_bay else "V_L"]

    bare = with_only(found, None)
    standing, _ = attempt(bare, state.standing_code)
    results = [_result("As it stands", standing)]
    results[0].append(live_load(rating_of(bare, state.standing_code, state.plan_of, sheet["V_L"])) if rated else None)
    works: list[list[Cell]] = []
    for kind in found.retrofits:
        name = kind.capitalize() + (" (chosen)" if kind == state.chosen else "")
        connection, obstacle = sized(with_only(found, kind), state.design_code, state.plan_of)
        if obstacle:
            results.append([name, "Out of scope", None, None, None])
            works.append([name, None, obstacle])
            continue
        trial, is_alone = attempt(connection, state.design_code)
        built = trial.punching if trial.punching and (trial.punching.layout or trial.punching.collar) else None
        carried = live_load(rating_after(built, state.plan_of, sheet["V_L"])) if built and rated and is_alone else None
        results.append([*_result(name, trial), carried])
        works.append([name, _quantities(sheet, built) if built else None, _limits(kind, trial)])
    columns = [
        *(sheet.column(title) for title in ("Option", "Verdict")),
        sheet.column("Utilisation", utilisation=True),
        sheet.column("What governs"),
        sheet.column("Live load it can carry", unit=AREA_LOAD if on_bay else FORCE),
    ]
    shown = len(columns) if rated else len(columns) - 1
    caption = "Options, in strength, with any close supports. Only one that is chosen is worked in full"
    sheet.table(caption, columns[:shown], [row[:shown] for row in results])
    columns = [sheet.column(title) for title in ("Option", "Quantities", "Limits")]
    sheet.table("Quantities and limits of each option", columns, works)
    if others := [plain(check.title).lower() for check in failures if check.key not in compared]:
        sheet.fact("Left out of the table, and does not pass", "; ".join(others).capitalize())


def _result(name: str, trial: Trial) -> list[Cell]:
    check = trial.governing
    return [name, check.status.replace("-", " ").capitalize(), check.utilisation, plain(check.title)]


def _quantities(sheet: Sheet, punching: Punching) -> str:
    words = punching.reinforcement[0].upper() + punching.reinforcement[1:]
    if punching.layout:
        return f"{words}. {len(punching.layout.points)} holes."
    collar, plan = punching.collar, punching.joint.plan
    assert collar and collar.depth
    parts = [words]
    if collar.material == "concrete":
        volume = plan.support.shape.difference(plan.column.shape).area * collar.depth.si
        parts.append(f"{value_text(sheet, volume, VOLUME)} of concrete")
    if collar.dowels and collar.dowels.count:
        parts.append(f"{collar.dowels.count} dowels ({collar.dowels.diameter.name})")
    return f"{'. '.join(parts)}."


def _limits(kind: Retrofit, trial: Trial) -> str:
    sentences = [plain(check.reason) for check in trial.failures if check.reason] + [_LIMITS[kind]]
    own = [check for check in trial.checks if check.key.startswith(("retrofit.", ONE_WAY))]
    if any(check.key == "retrofit.during" and check.status == "info" for check in own):
        sentences.append("The slab must be propped.")
    if left := [check.title.lower() for check in own if check.status == "not-checked"]:
        sentences.append(f"Not checked: {'; '.join(left)}.")
    return " ".join(sentences)
