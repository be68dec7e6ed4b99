"""One connection's chapter: inputs, loads, then each kind of check."""

import math
from dataclasses import replace
from functools import partial

from calcdoc.checks.analysis.statics import write_analysis
from calcdoc.checks.existing.live_load import rate_live_load
from calcdoc.checks.existing.options import tabulate_options
from calcdoc.checks.existing.state import choose_state, explain_state
from calcdoc.checks.existing.survey import write_assessment
from calcdoc.checks.figures.footprint import footprint_of
from calcdoc.checks.integrity.tendons import check_bars_or_tendons
from calcdoc.checks.joint import Effort
from calcdoc.checks.joint.faces import as_loaded
from calcdoc.checks.joint.supports import si_of
from calcdoc.checks.levels.as_one import check_as_one
from calcdoc.checks.levels.crowding import warn_of_crowding
from calcdoc.checks.levels.level import Level, warn_of_missing_supports
from calcdoc.checks.levels.pads import refuse_shared_pad
from calcdoc.checks.punching.choices import warn_of_beta, warn_of_stress_model, warn_of_voids
from calcdoc.checks.punching.flexure import check_flexure
from calcdoc.checks.punching.procedure import Punching
from calcdoc.checks.punching.remedy import advise_on_size
from calcdoc.checks.punching.shear import check_shear, checks_of_shear
from calcdoc.checks.punching.steps import warn_of_steps
from calcdoc.checks.punching.uplift import check_uplift, note_what_does_not_count
from calcdoc.checks.requirements import account_for_requirements
from calcdoc.checks.research import run_models
from calcdoc.checks.spans.bay import check_bay
from calcdoc.checks.wording import length_text, lengths_text
from calcdoc.codes.code import Code
from calcdoc.engine.record import Chapter
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import System
from calcdoc.geometry.plan import Plan
from calcdoc.geometry.shadows import Shadow
from calcdoc.project.analysis import ModelJoint
from calcdoc.project.connection import Connection


def check_connection(
    connection: Connection,
    code: Code,
    system: System,
    *,
    recording: bool = True,
    level: Level | None = None,
    modelled: ModelJoint | None = None,
) -> Chapter:
    sheet, level = Sheet(f"connection {connection.id}", system, recording=recording), level or Level(code)
    given = write_assessment(sheet, connection, code)
    loaded = as_loaded(given)
    state = choose_state(loaded, code, level.plan_of)
    explain_state(sheet, state)
    connection, code = state.connection, state.code
    plan = level.plan_of(connection)
    punching = check_shear(sheet, connection, code, plan)
    if loaded is not given:
        note_what_does_not_count(sheet, given)
    refuse_shared_pad(sheet, connection, plan, level)
    if punching:
        if "punching.design" in sheet.checks:
            advise_on_size(sheet, connection, code, partial(_holds_in_shear, level))
        warn_of_steps(sheet, punching)
        warn_of_beta(sheet, punching)
        warn_of_stress_model(sheet, punching)
        if plan.voids:
            warn_of_voids(sheet, punching, level.plan_of(connection, voids_as_edges=False))
        warn_of_crowding(sheet, punching, level)
        warn_of_missing_supports(sheet, connection, plan)
        check_as_one(sheet, connection, level)
        check_flexure(punching)
        check_bay(sheet, punching.joint, punching.at_bare_column)
        if punching.joint.uplift:
            check_uplift(sheet, punching.joint, level.plan_of)
        check_bars_or_tendons(punching)
        punching.document()
        run_models(punching)
        rate_live_load(sheet, state, punching)
    if modelled:
        write_analysis(sheet, connection, modelled)
    tabulate_options(sheet, state, partial(check_as_one, level=level))
    account_for_requirements(sheet, connection, code, plan, punching)
    title = " – ".join(filter(None, (connection.id, connection.description)))
    chapter = sheet.chapter(connection.id, title, _summary(sheet, connection, plan, punching), "connection")
    if not (recording and connection.x and connection.y):
        return chapter
    return replace(chapter, footprint=footprint_of(connection, plan, chapter.entries, on_floor=bool(level.floor)))


def _holds_in_shear(level: Level, connection: Connection, effort: Effort) -> bool:
    checks = checks_of_shear(connection, level.code, level.plan_of(connection), effort=effort)
    return all(check.status == "pass" for check in checks)


def _summary(sheet: Sheet, connection: Connection, plan: Plan, punching: Punching | None) -> str:
    parts = [_support_in_words(sheet, connection, plan, punching)]
    if turn := si_of(connection.column.angle):
        parts.append(f"turned {math.degrees(turn):.4g}°".replace("-", "−"))
    if footing := connection.footing:
        parts.append(
            f"on a pad {lengths_text(sheet, footing.lx.si, footing.ly.si)}"
            if footing.lx and footing.ly
            else "on piles"
            if footing.piles
            else "on a mat"
        )
    elif connection.slab.face == "bottom":
        parts.append("from above" if connection.from_above else "under uplift")
    if connection.prestress:
        parts.append("post-tensioned")
    parts += [head for head in ("capital", "drop") if getattr(connection, head)]
    # A floor has openings everywhere, so of those only the ones that count are told.
    counted = [shade for shade in punching.zone.shadows if isinstance(shade, Shadow)] if punching else []
    if count := max(len(connection.openings), len(counted)):
        parts.append(f"{count} opening{'s' if count > 1 else ''}")
    return ", ".join(filter(None, (*parts, punching.reinforcement if punching else "")))


def _support_in_words(sheet: Sheet, connection: Connection, plan: Plan, punching: Punching | None) -> str:
    column, given = plan.column, connection.column
    if given.wall:
        return f"Wall {given.wall}, {length_text(sheet, column.width)} thick"
    sides = (given.cx.si, given.cy.si) if given.cx and given.cy else (round(column.width, 4), round(column.height, 4))
    size = f"Ø{length_text(sheet, column.width)}" if column.round else lengths_text(sheet, *sides)
    position = f"{punching.inner.candidates[0].section.position} " if punching else ""
    place = " at a re-entrant corner" if punching and punching.inner.candidates[0].section.is_reentrant else ""
    return f"{position}column ".capitalize() + (f"of an outline {size} overall" if column.polygon else size) + place
