"""The chapters of a long package, printed a few at a time: in little memory, and on several cores."""

import gc
from importlib import import_module

from calcdoc.workers import Workers


def printers() -> Workers:
    """Workers that load what printing needs as soon as they are started."""
    return Workers(_get_ready)


def _get_ready() -> bool:
    gc.disable()  # Each batch collects its own garbage.
    for module in ("calcdoc.render.pdf.batches.cutting", "calcdoc.render.drawings.figures"):
        import_module(module)
    return bool(import_module("calcdoc.render.pdf.printer").internals_work())
