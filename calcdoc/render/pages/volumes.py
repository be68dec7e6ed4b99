"""The words that keep one volume from being taken for the whole."""

from calcdoc.engine.record.permits import VolumeSet
from calcdoc.engine.wording import counted, numbered

_MOST_NUMBERS = 4


def volume_statements(of_set: VolumeSet, whole: int) -> list[tuple[str, str]]:
    """For the cover: each is a lead and the rest, on one line. The project has `whole` calculations."""
    volumes, elsewhere = of_set.volumes, of_set.failing_elsewhere
    held = volumes[of_set.number - 1].count
    first = f"{of_set.name}:", f"{held} of the project’s {whole} calculations. The verdict is for these alone."
    if not elsewhere:
        return [
            first,
            (f"Set {of_set.mark}.", "The summary names the other volumes, which must be read with this one."),
        ]
    where = numbered("volume", elsewhere)
    if len(elsewhere) > _MOST_NUMBERS:
        where = counted(len(elsewhere), "other volume")
    return [first, (f"Checks fail or are out of scope in {where}.", f"The summary names all of set {of_set.mark}.")]
