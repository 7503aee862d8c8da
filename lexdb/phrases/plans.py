"""Which forms of a paradigm a word takes in a slot. Words that inflect alike share the plan."""

from collections.abc import Iterator
from typing import NamedTuple

from lexdb.phrases.conditions import Facts
from lexdb.phrases.rules import Change, Rules, Slot
from lexdb.phrases.traits import Agreement, Demands, Traits, agreement_of

Paradigm = tuple[tuple[Traits, int, int], ...]
"""For each reading of a lexeme: its traits, the number of its spelling, and its mask."""

Rows = tuple[tuple[Agreement, tuple[int, ...]], ...]
"""For each way to agree, the numbers of the recipes that do."""


class Recipe(NamedTuple):
    spelling: int
    old_ending: str
    new_ending: str
    has_article: bool
    mask: int


class Plan(NamedTuple):
    rows: Rows
    recipes: tuple[Recipe, ...]


_Cell = tuple[Facts, Recipe]


def plan(rules: Rules, slot: Slot, demands: Demands, paradigm: Paradigm) -> Plan:
    cells = [
        (facts, recipe)
        for facts, recipe in _cells(rules, demands, paradigm)
        if all(facts.get(name) == values for name, values in demands.kept) and slot.kind.holds(facts)
    ]
    # A noun keeps its gender, except in a number where it has only another: oko, oči.
    for name, own in demands.inherent:
        numbers = {facts.get("Number") for facts, _ in cells if own & facts.get(name, own)}
        cells = [cell for cell in cells if own & cell[0].get(name, own) or cell[0].get("Number") not in numbers]
    cells.sort(key=lambda cell: rules.rank(cell[0]))
    by_agreement: dict[Agreement, list[_Cell]] = {}
    for cell in cells:
        by_agreement.setdefault(agreement_of(slot, cell[0]), []).append(cell)
    avoided = [rules.avoided[at][0] for at in demands.avoided]
    recipes: dict[Recipe, int] = {}
    rows = []
    for agreement, rivals in by_agreement.items():
        wanted = [cell for cell in rivals if not any(each.holds(cell[0]) for each in avoided)] or rivals
        rows.append((agreement, tuple({recipes.setdefault(recipe, len(recipes)): None for _, recipe in wanted})))
    return Plan(tuple(rows), tuple(recipes))


def _cells(rules: Rules, demands: Demands, paradigm: Paradigm) -> Iterator[_Cell]:
    """Every form, with its variants and with the article."""
    changes: list[tuple[Change, bool]] = [(change, False) for change in rules.variants]
    changes += [(rules.article.change, True)] if rules.article else []
    for traits, spelling, mask in paradigm:
        yield traits.placed(demands.place).facts, Recipe(spelling, "", "", False, mask)
        endings = {"", *traits.facts.get("ending", ())}
        for change, is_article in changes:
            if change.old_ending in endings and (changed := traits.changed(change)):
                recipe = Recipe(spelling, change.old_ending, change.new_ending, is_article, mask)
                yield changed.placed(demands.place).facts, recipe
