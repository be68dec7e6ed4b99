"""docs/provisions.md, from the editions. `python -m calcdoc.editions.manual` writes it."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from calcdoc.editions import EDITIONS
from calcdoc.editions.annexes import ANNEXES
from calcdoc.editions.edition import Edition, Provision
from calcdoc.editions.requirements import CIRCUMSTANCES
from calcdoc.editions.subjects import SUBJECTS
from calcdoc.engine.formulas.prose import plain
from calcdoc.files import write_atomically

PAGE = Path("docs/provisions.md")
_FAMILIES = {
    "ACI": "ACI 318",
    "CSA": "CSA A23.3",
    "EN": "Eurocode 2",
    "EN 2023": "Eurocode 2, 2023",
    "fib": "Model Code",
}
_INTRODUCTION = """\
<!-- Written by `python -m calcdoc.editions.manual` from calcdoc/editions. Change those, not this page. -->
# Provisions

**No standard was opened in making calcdoc.** The provisions were compiled by a model from secondary public sources and
from the theses of Bu (2008) and Habibi (2012), and are model-checked. Hold them against a licensed copy before you seal
a package.

For each code, one table gives the [requirements at a connection](results.md#requirements-at-a-connection). The other
gives the clause that is printed for each provision, and how well it is confirmed. A package's design basis lists
the unconfirmed ones that it uses. Where a rule was seen but not its sub-clause's number, the parent is usually cited.

| Mark | Meaning |
|---|---|
| A | A secondary source shows both the rule and the clause |
| B | The rule was seen, for this edition or a neighbouring one, but not this number |
| C | No source was found for the rule, or for the part that is named |
| – | The edition has no such provision, or calcdoc applies none |

Load combinations are those of ACI 318 itself, of the National Building Code of Canada, and of EN 1990. The clear
spacing of integrity bars (CSA: 1.4db and 30 mm; otherwise db, and 1 in or 25 mm) cites no clause and is unconfirmed.
CSA A23.3-19 added a clause that may have shifted its neighbours' numbers. ACI 318-25 and CSA A23.3-24 are not offered.
"""


def page() -> str:
    lines = [_INTRODUCTION]
    for family, members in groupby(EDITIONS.values(), lambda edition: edition.family):
        editions = list(members)
        lines += [f"## {_FAMILIES[family]}", "", *_requirements(editions), "", *_provisions(editions), ""]
    return "\n".join([*lines, "## National annexes to EN 1992-1-1:2004", "", *_annexes(), ""])


def _annexes() -> Iterator[str]:
    yield from _head("Provision", *ANNEXES)
    for key, subject in SUBJECTS.items():
        provisions = [annex.provisions.get(key) for annex in ANNEXES.values()]
        if any(provisions):
            yield _row(subject, *map(_cell, provisions))


def _requirements(editions: Sequence[Edition]) -> Iterator[str]:
    yield from _head("Requirement", "Applies where", "Id if it is left", "Left with the reason")
    for requirement in dict.fromkeys(each for edition in editions for each in edition.requirements):
        having = [edition.name for edition in editions if requirement in edition.requirements]
        title = requirement.title if len(having) == len(editions) else f"{requirement.title} ({', '.join(having)})"
        where = " and ".join(CIRCUMSTANCES[each] for each in requirement.where) or "always"
        yield _row(title, where, f"`{requirement.key}`", plain(requirement.to_do))


def _provisions(editions: Sequence[Edition]) -> Iterator[str]:
    """Editions with the same provisions share a column."""
    alike = [list(group) for _, group in groupby(editions, lambda edition: edition.provisions)]
    yield from _head("Provision", *(", ".join(edition.name for edition in group) for group in alike))
    for key, subject in SUBJECTS.items():
        provisions = [group[0].provisions.get(key) for group in alike]
        if any(provisions):
            yield _row(subject, *map(_cell, provisions))


def _cell(provision: Provision | None) -> str:
    if provision is None:
        return "–"
    clause = f"{provision.source} {provision.number}".strip()
    return f"{clause} {provision.mark}" + (f"; C for {provision.but}" if provision.but else "")


def _head(*titles: str) -> tuple[str, str]:
    return _row(*titles), "|---" * len(titles) + "|"


def _row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    write_atomically(PAGE, page().encode())
