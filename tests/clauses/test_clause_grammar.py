"""The language of the grammar files, and the chart against a listing of every combination."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexdb import SourceError
from lexdb._ext.clause_chart import Chart, Choices, Use
from lexdb.clauses.grammar import Grammar

TOY = """
margin 2
rule agreement 2  An adjective agrees with its noun
class noun NOUN
class adjective ADJ
class m Gender=Masc
class f Gender=Fem
agreement g m f
flags head.{g}
use head noun
  -> -head.* +head.{g}
use attribute adjective
  !@head.{g} -> agreement
"""


def grammar_of(tmp_path, text):
    path = tmp_path / "grammar.txt"
    path.write_text(text, encoding="utf-8")
    return Grammar(path)


def test_rules_are_data(tmp_path):
    grammar = grammar_of(tmp_path, TOY)
    words = [[("NOUN", "Fem")], [("ADJ", "Masc"), ("ADJ", "Fem")]]
    facts = [[{"lemma": "x", "pos": pos, "Gender": gender} for pos, gender in word] for word in words]
    choices = [Choices([grammar.uses(each) for each in grammar.classify(word)]) for word in facts]
    chart = Chart(choices, grammar.strengths, grammar.margin, grammar.start)
    assert chart.verdicts() == [b"\0", b"\1\0"]
    assert chart.analysis(chart.verdicts()) == ([0, 1], ["head", "attribute"])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("  verb -> agreement", "no class verb"),
        ("  @tail -> agreement", "no flag tail"),
        ("  -> concord", "no rule concord"),
        ("  -> +head.{n}", "no agreement n"),
        ("  noun agreement", "needs ->"),
        ("rule strong 300 Too strong", "from 0 to 255"),
        ("class odd form~(", "missing"),
        ("sentence noun", "no line begins with sentence"),
    ],
)
def test_a_bad_line_is_named(tmp_path, line, cause):
    with pytest.raises(SourceError, match=cause) as error:
        grammar_of(tmp_path, TOY + line)
    assert error.value.line == TOY.count("\n") + 1


STRENGTHS, MARGIN = bytes([1, 2, 3]), 3
masks = st.integers(0, 7)
steps = st.tuples(st.sampled_from([0, 1, 2]), st.sampled_from([0, 4]), masks, masks, masks, st.integers(-1, 2))
sentences = st.lists(st.lists(st.lists(steps, max_size=1), min_size=1, max_size=3), min_size=1, max_size=3)


def cost_of(uses):
    state = cost = 0
    for all_of, none_of, any_of, clear, set_, rule in itertools.chain(*uses):
        if state & (all_of | none_of) == all_of and (not any_of or state & any_of):
            state, cost = state & ~clear | set_, cost + (STRENGTHS[rule] if rule >= 0 else 0)
    return cost


@given(sentences)
def test_the_chart_removes_what_listing_every_combination_would(sentence):
    costs = {
        path: cost_of(word[at] for word, at in zip(sentence, path, strict=True))
        for path in itertools.product(*(range(len(word)) for word in sentence))
    }
    limit = min(costs.values()) + MARGIN
    standing = [{path[at] for path, cost in costs.items() if cost < limit} for at in range(len(sentence))]
    chart = Chart([Choices([[Use("", use)] for use in word]) for word in sentence], STRENGTHS, MARGIN, 0)
    assert [{at for at, rule in enumerate(verdict) if not rule} for verdict in chart.verdicts()] == standing


def test_the_chart_refuses_what_it_cannot_hold():
    with pytest.raises(ValueError, match="readings"):
        Choices([])
    with pytest.raises(ValueError, match="no rule 64"):
        Use("", [(0, 0, 0, 0, 0, 64)])
    with pytest.raises(ValueError, match="verdict"):
        Chart([Choices([[Use("", [])]])], b"", 1, 0).analysis([b""])
