"""`parse` and its command, on the built-in lexicon."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexdb
from lexdb.clauses import meaning, open_concepts, parse, phonemic, points, syntax
from lexdb.context import tag
from tests.support import assert_refused, run, run_json

SUNRISE = "הבוקר זרחה שמש חמה"
WORDS = f'{SUNRISE} את הרכבת ספר של שמרו על אני לא כי אשר והילדים היה הוא ב-1990 DNA פלוּץ , . " -'.split()
texts = st.lists(st.sampled_from(WORDS), max_size=25).map(" ".join) | st.text(max_size=30)


def token_of(lexicon, marked):
    """The token that a * marks."""
    start = marked.index("*")
    return next(token for token in parse(lexicon, marked.replace("*", "")) if token.start == start)


def having(readings, lemma, where):
    allows = lexdb.features.restriction(where).allows
    return [each for each in readings if each.lemma == lemma and allows(each.pos, each.features)]


def test_the_sunrise_has_one_reading(hebrew):
    tokens = parse(hebrew, SUNRISE)
    assert [[each.pos for each in token.analyses] for token in tokens[1:]] == [["VERB"], ["NOUN"], ["ADJ"]]
    assert [len(token.analyses) for token in tokens] == [1, 1, 1, 1]
    assert all(token.removed for token in tokens)
    assert [phonemic(token.analyses[0]) for token in tokens] == ["ha-boqr", "zarḥa", "šemš", "ḥamma"]
    assert [token.role for token in tokens] == ["time", "predicate", "theme", "modifier"]


@pytest.mark.parametrize(("word", "sound"), [("הִרְכַּבְתָּ", "hirkabta"), ("הָרַכֶּבֶת", "ha-rakkebt"), ("סִפֵּר", "sipper")])
def test_points_outweigh_grammar(hebrew, word, sound):
    token = parse(hebrew, f"ראינו את {word}")[2]
    assert [phonemic(each) for each in token.analyses] == [sound]
    assert "points" in {each.rule for each in token.removed}


def test_points_that_fit_no_reading_remove_none(hebrew):
    assert "points" not in {each.rule for each in parse(hebrew, "סֻפִּר")[0].removed}


@pytest.mark.parametrize(
    ("marked", "lemma", "where", "rule", "fitting"),
    [
        ("ראינו את *הרכבת", "הרכבה", "NOUN", "construct", "ראינו את *הרכבת הממשלה"),
        ("הוא ישב על *ספר", "ספר", "VERB", "preposition", "הוא *ספר את הכסף"),
        ("ראיתי את *שמן", "שמן", "NOUN", "accusative", "קניתי *שמן"),
        ("הילדה *רוצה ספר", "רצה", "Gender=Masc", "subject-agreement", "הילד *רוצה ספר"),
        ("הוא קנה מעיל *לבנה", "לבן", "ADJ", "adjective-agreement", "הוא קנה חולצה *לבנה"),
        ("קניתי את החולצה *לבנה לאמא", "לבן", "ADJ", "adjective-agreement", "קניתי חולצה *לבנה לאמא"),
        ("הילדה קראה *ספר", "ספר", "VERB", "one-verb", "הילדה קראה והילד *ספר את הכסף"),
        ("הילדים *שמרו על הספר", "שימר", "Mood=Imp", "imperative", "ילדים, אתם כאן, *שמרו את הספר"),
        ("הוא ראה *את הבית", "הוא", "PRON", "addressee", "*את ראית בית"),
        ("הוא יכול *לחלק את העוגה", "חלק", "NOUN", "complement", "הוא הגיע *לחלק השני"),
        ("הם כתבו את *העבודה", "עבד", "VERB", "noun-place", "האדמה *העבודה יבשה"),
        ("*סגור את הדלת", "סגור", "ADJ", "object", "החלון *סגור"),
        ("*המורה נתנה ספר", "הורה", "VERB", "noun-place", "השלט *המורה על הדרך"),
        ("הוא שמר *על הבית", "על", "ADV", "bound-prefix", "כוח *על טבעי"),
    ],
)
def test_a_reading_falls_by_its_rule_and_stands_where_it_fits(hebrew, marked, lemma, where, rule, fitting):
    token = token_of(hebrew, marked)
    assert not having(token.analyses, lemma, where)
    assert rule in {each.rule for each in token.removed if having([each.analysis], lemma, where)}
    by_grammar = [each.analysis for each in token_of(hebrew, fitting).removed if each.rule not in meaning.RULES]
    assert len(having(by_grammar, lemma, where)) < len(having(hebrew.analyze(token.text), lemma, where))


@pytest.mark.parametrize(
    ("marked", "lemma"),
    [("*שמרת על הילד?", "שמר"), ("*ספר לי סיפור", "סיפר"), ("אתה *הרכבת את הארון", "הרכיב"), ("הילדה *כתב", "כתב")],
)
def test_speech_and_slips_keep_their_verbs(hebrew, marked, lemma):
    assert having(token_of(hebrew, marked).analyses, lemma, "VERB")


def test_weights_play_no_part_in_grammar(hebrew):
    stage = syntax.of(hebrew)
    readings = [token.analyses for token in tag(hebrew, "הילדים שמרו את הרכבת של המורה")]
    upturned = [tuple(each._replace(weight=0.0) for each in reversed(own)) for own in readings]
    first, second = (stage.analyse([stage.word(own) for own in each])[0] for each in (readings, upturned))
    assert any(removed for _, removed in first)
    assert [{each[:7] for each in left} for left, _ in first] == [{each[:7] for each in left} for left, _ in second]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("דני אכל תפוח ורותי שתתה מים", {"דני אכל תפוח": "אכל", "ורותי שתתה מים": "שתתה"}),
        ("האיש שקנה את הספר חזר", {"האיש חזר": "חזר", "שקנה את הספר": "שקנה"}),
        ("כאשר הגיע המורה, התלמידים קמו", {"כאשר הגיע המורה ,": "הגיע", "התלמידים קמו": "קמו"}),
        ("הוא היה הולך לים", {"הוא היה הולך לים": "הולך"}),
        ("הבית גדול והגינה קטנה", {"הבית גדול": "(היה)", "והגינה קטנה": "(הייתה)"}),
        ("הוא אמר שהבתים גדולים", {"הוא אמר": "אמר", "שהבתים גדולים": "(היו)"}),
        ("אני בבית. הילד חזר.", {"אני בבית .": "(הייתי)", "הילד חזר .": "חזר"}),
    ],
)
def test_clauses_and_their_verbs(hebrew, text, expected):
    tokens = parse(hebrew, text)
    found = {
        " ".join(token.text for token in tokens if token.clause == clause): (
            f"({clause.supplied})" if clause.verb is None else tokens[clause.verb].text
        )
        for clause in {token.clause for token in tokens}
    }
    assert found == expected


@settings(max_examples=150)
@given(texts)
def test_each_reading_of_tag_stands_or_falls_by_a_named_rule(hebrew, text):
    rules = {rule.name: rule.text for rule in syntax.built_in().rules} | meaning.RULES | points.RULES
    tokens = parse(hebrew, text)
    for token, tagged in zip(tokens, tag(hebrew, text), strict=True):
        assert token[:3] == tagged[:3]
        assert token.lemma == token.analyses[0].lemma
        assert {*token.analyses, *(each.analysis for each in token.removed)} == set(tagged.analyses)
        assert len(token.analyses) + len(token.removed) == len(tagged.analyses)
        assert all(rules[each.rule] == each.reason for each in token.removed)
    clauses = list(dict.fromkeys(token.clause for token in tokens))
    assert [clause.number for clause in clauses] == list(range(len(clauses)))
    assert all(clause.supplied if clause.verb is None else tokens[clause.verb].clause == clause for clause in clauses)


def test_a_sentence_is_read_alike_wherever_it_stands(hebrew):
    alone, after = parse(hebrew, SUNRISE), parse(hebrew, f"אתה ספרת את. {SUNRISE}")[-4:]
    assert [token.analyses for token in after] == [token.analyses for token in alone]


def test_a_run_with_no_full_stop_is_cut_and_still_pruned(hebrew):
    tokens = parse(hebrew, "הילדים שמרו על הספר " * 600)
    assert len(tokens) == 2400
    assert all(token.removed for token in tokens[1::4])


def test_threads_and_an_empty_cache_change_nothing(hebrew):
    lines = [" ".join(WORDS[at:] + WORDS[:at]) for at in range(12)]
    with lexdb.open(cache_mb=0) as small, ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda line: parse(small, line), lines)) == [parse(hebrew, line) for line in lines]


def test_wrong_arguments_are_named(hebrew, make):
    with pytest.raises(lexdb.Error, match="only Hebrew"):
        parse(make([lexdb.Entry("cats", "cat")], "en"), "cats")
    with pytest.raises(lexdb.Error, match="open_concepts"):
        parse(hebrew, SUNRISE, "mine.tsv")
    with pytest.raises(lexdb.Error):
        parse(hebrew, SUNRISE.encode())


def test_a_lexicon_without_features_loses_no_reading(make):
    lexicon = make([lexdb.Entry("ספר", "ספר"), lexdb.Entry("ספר", "סיפר")], "he")
    assert [len(token.analyses) for token in parse(lexicon, "ספר ספר")] == [2, 2]


def test_the_command_gives_a_json_object_for_each_line():
    first, empty, last = run_json("parse", stdin="ראינו את הרכבת\n\nהדירות גדולות\n")
    train = first["tokens"][2]
    assert (train["text"], train["start"], train["end"], train["lemma"]) == ("הרכבת", 9, 14, "רכבת")
    assert [each["phonemic"] for each in train["analyses"]] == ["ha-rakkebt"]
    assert {each["phonemic"]: each["rule"] for each in train["removed"]}["harkabat"] == "construct"
    assert train["sense"].startswith("רכבת#")
    assert first["tokens"][0]["role"] == "predicate"
    assert empty == {"tokens": [], "clauses": []}
    assert last["clauses"] == [{"number": 0, "verb": None, "supplied": "היו"}]


def test_a_users_concepts(hebrew, tmp_path):
    path = tmp_path / "mine.tsv"
    path.write_text("lemma\tsense\tpos\tgloss\tfeatures\nרכבת\t1\tNOUN\tiron horse\tvehicle\n", encoding="utf-8")
    assert parse(hebrew, "הרכבת הגיעה", open_concepts(path))[0].sense.gloss == "iron horse"
    assert "iron horse" in run("parse", "הרכבת הגיעה", "--concepts", path).stdout
    assert_refused(run("parse", SUNRISE, "--concepts", tmp_path / "absent.tsv"), "absent.tsv")
