"""Split an analysed sentence into clauses, and find the verb of each."""

from collections.abc import Sequence
from dataclasses import dataclass

from lexdb.clauses.grammar import Classes
from lexdb.clauses.results import Clause


@dataclass(slots=True, eq=False)
class _Draft:
    verb: int | None = None
    has_predicate: bool = False
    awaits_participle: bool = False
    subject: Classes | None = None


def split(
    classes: Sequence[Classes], uses: Sequence[str], supply: Sequence[tuple[Classes, str]], first: int, number: int
) -> list[Clause]:
    """The clause of each word, given its reading's classes and its use. `first` and `number` are where counts begin."""
    current = _Draft()
    owners: list[_Draft] = []
    waiting: list[_Draft] = []
    """Clauses that another broke into before their verb came: the man / who left / returned."""
    seam = None
    for at, (own, use) in enumerate(zip(classes, uses, strict=True)):
        if use == "relative" or "opener" in own:
            if owners and "opener" not in classes[at - 1]:
                if current.verb is None and not current.has_predicate:
                    waiting.append(current)
                current, seam = _Draft(), None
        elif "joiner" in own:
            seam = at
        if use in ("verb", "relative") and not (current.awaits_participle and "participle" in own):
            if current.verb is not None or (current.has_predicate and seam is not None):
                current = waiting.pop() if waiting and "and" not in own else _Draft()
                for moved in range(at if seam is None else seam + ("sign" in classes[seam]), at):
                    owners[moved] = current
            current.verb, current.awaits_participle, seam = first + at, "be" in own, None
        elif use == "verb":
            current.verb, current.awaits_participle = first + at, False
        elif use == "predicate":
            current.has_predicate, seam = True, None
        elif use == "subject" and current.subject is None:
            current.subject = own
        owners.append(current)
    clauses = {
        draft: Clause(count, draft.verb, _supplied(draft, supply))
        for count, draft in enumerate(dict.fromkeys(owners), number)
    }
    return [clauses[draft] for draft in owners]


def _supplied(draft: _Draft, supply: Sequence[tuple[Classes, str]]) -> str | None:
    if draft.verb is not None:
        return None
    return next((form for wanted, form in supply if wanted <= (draft.subject or frozenset())), None)
