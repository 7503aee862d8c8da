import pytest

import lexdb
from lexdb import Entry
from lexdb.phrases import inflect, read_rules

START = "format 1\ninflect all = Case Number Gender Animacy\nkind adjective = ADJ\nkind noun = NOUN,PROPN\n"


def classes(lexicon, phrase, rules):
    return [each.class_name for each in inflect(lexicon, phrase, rules=rules).structures]


def test_rules_are_offered_in_their_order(serbian, write):
    lines = ["rule BOTH = adjective:all @noun:all\n", "rule LAST = any @noun:all\n"]
    assert classes(serbian, "beli medved", write(START + "".join(lines))) == ["BOTH", "LAST"]
    assert classes(serbian, "beli medved", write(START + "".join(lines[::-1]))) == ["LAST", "BOTH"]
    assert classes(serbian, "bela medvedom", write(START + "".join(lines))) == ["LAST"]


def test_a_fallback_is_tried_only_when_nothing_fits(serbian, write):
    rules = read_rules(write(START + "rule A = adjective:all @noun:all\nlikelihood 0\nrule B = any @noun:all"))
    assert classes(serbian, "beli medved", rules) == ["A"]
    assert classes(serbian, "sa medved", rules) == ["B"]


def test_government_markers_and_separators(serbian, write):
    text = """
agree governed = Case
assume Case=Gen if ADP +p2
assume Case=Loc if ADP +p7
kind preposition = ADP
kind animal = +Zool
kind hyphenated = separator=hyphen
rule GOVERNED = @noun:all preposition:governed noun:governed
rule ANIMAL = noun @noun/animal/hyphenated:all
"""
    rules = read_rules(write(START + text))
    assert classes(serbian, "lekar iz Srbije", rules) == classes(serbian, "lekar u Srbiji", rules) == ["GOVERNED"]
    assert classes(serbian, "lekar iz Srbiji", rules) == []
    assert classes(serbian, "princ-medved", rules) == ["ANIMAL"]
    assert classes(serbian, "princ medved", rules) == classes(serbian, "princ-lekar", rules) == []


def test_rules_for_another_language(make, write):
    nouns = [
        Entry(f"{w}{s}", w, "NOUN", f"Number={n}") for w in ("son", "law") for s, n in (("", "Sing"), ("s", "Plur"))
    ]
    english = make([*nouns, Entry("in", "in", "ADP")], "en")
    with pytest.raises(lexdb.Error, match="no phrase rules"):
        inflect(english, "son-in-law")
    rules = write("format 1\ninflect n = Number\norder Number = Sing\nkind noun = NOUN\nrule NC_* = @noun:n any+")
    assert inflect(english, "sons-in-law", rules=rules).forms == ("son-in-law", "sons-in-law")


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("rules A = any any", "no statement"),
        ("rule A any any", "write it like this"),
        ("rule A = verb any", "'verb' is not a kind"),
        ("rule A = @noun:some any", "'some' is not a group"),
        ("rule A = adjective:all noun:all", "marked as the head"),
        ("kind odd = (NOUN or", "missing"),
        ("kind odd = " + "(" * 500, "nested"),
        ("likelihood 2", "from 0 to 1"),
    ],
)
def test_a_fault_names_its_line(write, line, reason):
    with pytest.raises(lexdb.SourceError, match=reason) as caught:
        read_rules(write(START + line))
    assert caught.value.line == 5


def test_another_format_is_refused(write):
    with pytest.raises(lexdb.SourceError, match="format 1"):
        read_rules(write(START.replace("1", "2")))


def test_many_readings_meet_the_cap(make, write):
    lexicon = make([Entry("a", f"lemma{number}", "NOUN", "Case=Nom") for number in range(40)])
    rules = write(START + "rule A = @noun:all noun:all+")
    found = inflect(lexicon, "a a a a a a", rules=rules)
    assert found.forms == ("a a a a a a",)
    assert "over 500 ways, which is the cap" in found.note


def test_many_forms_meet_the_cap(make, write):
    lexicon = make([Entry(f"a{'a' * number}", "a", "NOUN", "Case=Nom") for number in range(30)])
    found = inflect(lexicon, "a a a a a a", rules=write(START + "rule A = @noun:all noun:all+"))
    assert len(found.forms) == 2000
    assert "more than 2,000 forms, which is the cap" in found.note
