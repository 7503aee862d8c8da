"""Split an analysed sentence into clauses, and find the verb of each."""

from collections.abc import Sequence
from dataclasses import dataclass

from lexdb.clauses.grammar import Classes
from lexdb.clauses.results import Clause

_VERBS = ("verb", "relative")


@dataclass(slots=True, eq=False)
class _Draft:
    verb: int | None = None
    is_complete: bool = False
    """It has a verb or another predicate."""
    is_linking: bool = False
    """Its verb so far is a copula, so the next predicate is still its own: היה הולך."""
    subject: Classes = frozenset()


def split(
    classes: Sequence[Classes], uses: Sequence[str], supply: Sequence[tuple[Classes, str]], first: int, number: int
) -> list[Clause]:
    """The clause of each word, given its reading's classes and its use. `first` and `number` are where counts begin."""
    owners = _Splitter(classes, uses).owners
    clauses = {}
    for count, draft in enumerate(dict.fromkeys(owners), number):
        if draft.verb is None:
            clauses[draft] = Clause(count, None, next((form for of, form in supply if of <= draft.subject), None))
        else:
            clauses[draft] = Clause(count, first + draft.verb, None)
    return [clauses[draft] for draft in owners]


class _Splitter:
    def __init__(self, classes: Sequence[Classes], uses: Sequence[str]) -> None:
        self._classes, self._uses = classes, uses
        self.owners: list[_Draft] = []
        self._current = _Draft()
        self._waiting: list[_Draft] = []
        """Clauses that another broke into before their predicate came: the man / who left / returned."""
        self._seam: int | None = None
        """The last comma or conjunction since a predicate, where the next clause would begin."""
        for at, (own, use) in enumerate(zip(classes, uses, strict=True)):
            if use == "relative" or "opener" in own:
                self._open(at)
            elif "joiner" in own:
                self._seam = at
            if use in (*_VERBS, "copula", "predicate"):
                self._predicate(at)
            elif use == "subject" and not self._current.subject:
                self._current.subject = own
            self.owners.append(self._current)

    def _open(self, at: int) -> None:
        if at and "subordinator" not in self._classes[at - 1]:
            if not self._current.is_complete:
                self._waiting.append(self._current)
            self._current, self._seam = _Draft(), None

    def _predicate(self, at: int) -> None:
        own, use, seam = self._classes[at], self._uses[at], self._seam
        start = at if seam is None else seam + ("sign" in self._classes[seam])
        subject = next((self._classes[i] for i in range(start, at) if self._uses[i] in ("subject", "conjunct")), None)
        goes_on = self._current.is_linking and "tensed" not in own and subject is None
        if self._current.is_complete and not goes_on:
            if self._waiting and "and" not in own:
                self._begin(self._waiting.pop(), start)
            elif use != "predicate" or subject:
                self._begin(_Draft(subject=subject or frozenset()), start)
        if use in _VERBS or (use == "copula" and "verbal" in own):
            self._current.verb = at
        self._current.is_complete, self._current.is_linking = True, use == "copula" or "be" in own
        self._seam = None

    def _begin(self, draft: _Draft, start: int) -> None:
        self._current = draft
        self.owners[start:] = [draft] * (len(self.owners) - start)
