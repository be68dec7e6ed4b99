"""The results of a whole project."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from calcdoc.api.calculation import Calculation
from calcdoc.api.entries import Owner
from calcdoc.engine.errors import CalcdocError, suggestion
from calcdoc.engine.record import Chapter, Record
from calcdoc.engine.record.entries import Status
from calcdoc.engine.record.results import results_of
from calcdoc.engine.recording.own_sheet import SharedValue


class Results:
    """Its calculations in order, and by id: `results["B2"]`. It is true only if it passes."""

    def __init__(
        self, record: Record, sources: Mapping[str, bytes], shared_values: Callable[[str], Mapping[str, SharedValue]]
    ) -> None:
        def calculation(chapter: Chapter) -> Calculation:
            own_values = partial(shared_values, chapter.id) if chapter.kind == "connection" else dict[str, SharedValue]
            return Calculation(Owner(chapter.kind, chapter.id, lambda: chapter), sources, own_values)

        self._record = record
        self._calculations = {chapter.id: calculation(chapter) for chapter in record.chapters}

    @property
    def status(self) -> Status:
        """The worst status of its calculations."""
        return self._record.status

    def to_dict(self) -> dict[str, Any]:
        """What `calcdoc check --json` prints."""
        return results_of(self._record)

    def __getitem__(self, id: str) -> Calculation:
        if id not in self._calculations:
            raise CalcdocError(f"there is no connection or sheet {id!r}{suggestion(str(id), self._calculations)}")
        return self._calculations[id]

    def __contains__(self, id: str) -> bool:
        return id in self._calculations

    def __iter__(self) -> Iterator[Calculation]:
        return iter(self._calculations.values())

    def __len__(self) -> int:
        return len(self._calculations)

    def __bool__(self) -> bool:
        return self.status == "pass"

    def __repr__(self) -> str:
        return "\n".join(map(repr, self))

    def _repr_html_(self) -> str:
        from calcdoc.render.review.notebook import summary_html

        return summary_html(self._record)
