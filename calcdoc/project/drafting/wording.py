"""The text of a drafted project. A key that only the engineer can settle is empty, so that nothing runs on a guess."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from calcdoc.editions import EDITIONS
from calcdoc.engine.errors import CalcdocError
from calcdoc.project.analysis.combinations import is_for_strength, seems_for_service
from calcdoc.project.analysis.model import Model
from calcdoc.project.drafting.recognising import ColumnForces, Found, Layers, Reactions, Schedule
from calcdoc.project.schedule.presets import PRESETS

MARK = "# CHOOSE"
SETTLE = "Settle each marked line. Then check"
_Kind = TypeVar("_Kind")
_Files = Sequence[tuple[str, Found]]
# What a layer is often called, in the order in which the keys take theirs.
_LAYERS = {
    "labels": r"col.*(label|tag|mark|text|iden)|(label|tag|mark).*col",
    "openings": r"open|void|hole|sleeve|shaft",
    "columns": r"col",
    "slab": r"slab|edge|floor",
}


def draft(files: _Files) -> str:
    """`files` are by the paths that the project is to have for them."""
    exports, models, drawings = _of(ColumnForces, files), _of(Model, files), _of(Layers, files)
    if len(exports) > 1 or len(models) > 1:
        raise CalcdocError("a project takes one workbook of column forces, and one .e2k file")
    if models and not exports:
        raise CalcdocError(f"{models[0][0]}: holds no results; name the workbook of column forces too")
    if exports and not models and (missing := exports[0][1].lacking):
        advice = "export them too, or name the .e2k file as well"
        raise CalcdocError(f"{exports[0][0]}: lacks the tables {_listed(missing)}; {advice}")
    schedules, reactions = _of(Schedule, files), _of(Reactions, files)
    sections = [
        _head(schedules),
        *(_analysis(path, export, models) for path, export in exports),
        *(_reactions(path, table) for path, table in reactions),
        ["[engineer]  # [checker] takes the same keys", 'name = ""', 'firm = ""', 'licence = ""'],
        _defaults({"h", "fc"} if models else {header for _, each in schedules for header in each.headers}),
        *(_floor(path, layers, with_columns=not exports) for path, layers in drawings),
        _remaining(files),
    ]
    return "\n\n".join(filter(None, map("\n".join, sections))) + "\n"


def _of(kind: type[_Kind], files: _Files) -> list[tuple[str, _Kind]]:
    return [(path, found) for path, found in files if isinstance(found, kind)]


def _quoted(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + "".join(letter if letter.isprintable() else f"\\U{ord(letter):08X}" for letter in escaped) + '"'


def _listed(names: Iterable[str]) -> str:
    return ", ".join(map(_quoted, names))


def _list_comment(words: str, names: Iterable[str]) -> Iterator[str]:
    """Lines are broken between names, so that these can be copied."""
    line, count = f"# {words}:", 0
    for count, name in enumerate(map(_quoted, names), 1):
        line += "," if count > 1 else ""
        if len(line) + len(name) > 116:
            yield line
            line = "#  "
        line += f" {name}"
    if count:
        yield line


def _head(schedules: Sequence[tuple[str, Schedule]]) -> Iterator[str]:
    yield f"# A calcdoc project. {SETTLE} it with `calcdoc check project.toml`,"
    yield "# and make the package with `calcdoc build project.toml -o package.pdf`."
    yield from ("format = 1", "", "[project]", 'name = "New project"')
    yield from _list_comment("Codes", EDITIONS)
    yield f'code = ""  {MARK} the design code'
    yield 'attach = "tables"  # a workbook\'s other sheets, which may hold a licence number, stay out of the package'
    tables = [
        f"{{ file = {_quoted(path)}, sheet = {_quoted(table.sheet)} }}" if table.sheet else _quoted(path)
        for path, table in schedules
    ]
    if tables:
        yield f"schedule = [{', '.join(tables)}]"


def _analysis(path: str, export: ColumnForces, models: Sequence[tuple[str, Model]]) -> Iterator[str]:
    yield '[project.analysis]  # each column makes a connection at its top, with the id "Storey-Label"'
    yield from ('program = "ETABS"', f"file = {_quoted(path)}", *(f"model = {_quoted(name)}" for name, _ in models))
    model, offered = models[0][1] if models else None, export.forces.combinations
    strength = [name for name in offered if model and is_for_strength(name, model)]
    service = [name for name in offered if seems_for_service(name, model)]
    others = [name for name in offered if name not in strength and name not in service]
    yield from _list_comment("Combinations that the model marks for strength", strength)
    yield from _list_comment("Other combinations" if strength else "Combinations", others)
    yield from _list_comment("Combinations that seem to be for service", service)
    yield from _list_comment("Envelopes among these, which can only be bounded", export.forces.envelopes)
    yield from _list_comment(
        "Single cases, which are never checked", (c for c in export.forces.cases if c not in offered)
    )
    yield f"combinations = []  {MARK} the factored combinations to check; * stands for any text"
    yield '# ignore_columns = ["Storey-Label"]  # joints to leave unchecked'


def _reactions(path: str, table: Reactions) -> Iterator[str]:
    yield f"[[project.loads]]  # reactions from {PRESETS[table.preset].program}, by the joint's label"
    yield from (f"file = {_quoted(path)}", f"preset = {_quoted(table.preset)}")
    yield "# They are one floor's loads only if the model's supports are at the slab."
    yield from _list_comment("Storeys", table.storeys)
    if table.storeys:
        yield '# columns.id = ["Story", "Label"]  # for ids such as "L2-C1", as a drawing makes them'
    yield from _list_comment("Combinations", table.combinations)
    yield from _list_comment("Single cases", table.cases)
    if table.combinations:
        yield f"rows = {{ {_quoted(table.header)} = [] }}  {MARK} the factored combinations to check"
    else:
        yield f"cases = {{ D = [], L = [] }}  {MARK} which cases are D, L, S, W and E, for the code to combine"


def _defaults(given: set[str]) -> Iterator[str]:
    yield "[defaults]  # any key of a connection, where the files do not give it"
    if "h" not in given:
        yield f'slab.h = ""  {MARK} the slab\'s thickness, such as "250 mm"'
    if "fc" not in given:
        yield f'slab.fc = ""  {MARK} its concrete\'s strength, such as "35 MPa"'
    if not given & {"d", "dx", "cover"}:
        yield f'slab.d = ""  {MARK} the effective depth, such as "205 mm", or give the cover and bars in its place'
    yield '# slab.cover = "25 mm"'
    yield from (f'# slab.top_{axis} = "15M @ 150 mm"' for axis in "xy")
    yield '# slab.fy = "400 MPa"'


def _floor(path: str, layers: Layers, *, with_columns: bool) -> Iterator[str]:
    yield "[[floor]]"
    yield f'levels = []  {MARK} the levels that have this plan, such as ["L2", "L3"]'
    yield f"drawing.file = {_quoted(path)}"
    if not layers.unit:
        yield f'drawing.unit = ""  {MARK} the unit that it is drawn in, such as "mm"'
    names = layers.names
    yield from _list_comment("Layers", names)
    likely: dict[str, list[str]] = {}
    for key, pattern in _LAYERS.items():
        likely[key] = [name for name in names if re.search(pattern, name, re.IGNORECASE)]
        names = [name for name in names if name not in likely[key]]
    for key in ("slab", "openings", "columns", "labels") if with_columns else ("slab", "openings"):
        advice = "confirm these layers, guessed by their names" if likely[key] else f"the layers of the {key}, if any"
        yield f"drawing.{key} = [{_listed(likely[key])}]  {MARK}: {advice}"


def _remaining(files: _Files) -> Iterator[str]:
    kinds = {type(found) for _, found in files}
    if ColumnForces in kinds and not kinds & {Model, Layers}:
        yield "# The workbook has no slab outlines. Name the .e2k file as `model` above, or give them here."
        yield f"# [[floor]]  {MARK} the outline of each level"
        yield f"# levels = [{_listed(_of(ColumnForces, files)[0][1].forces.storeys)}]"
        yield '# outline = { unit = "m", points = [[0, 0], [20, 0], [20, 12], [0, 12]] }'
    elif not kinds & {ColumnForces, Schedule, Layers}:
        yield f"# [[connection]]  {MARK} the columns, one for each joint, here or in a schedule"
        yield from ('# id = "1"', '# column = { cx = "400 mm", cy = "400 mm" }', '# edges = { west = "100 mm" }')
    elif not kinds & {ColumnForces, Schedule, Reactions}:
        yield f'# [[connection]]  {MARK} the loads of each column, here or in a table: loads = "loads.csv"'
        yield from ('# id = "L2-C1"', '# loads = [{ name = "1.25D + 1.5L", V = "520 kN", My = "20 kN*m" }]')
