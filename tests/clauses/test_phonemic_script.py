"""The phonemic script, from readings and from points."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lexdb
from lexdb.clauses import phonemic, transcribe
from lexdb.languages.he.phonemic import of_points
from lexdb.languages.he.phonemic.script import spells
from lexdb.languages.he.phonemic.tables import lines
from tests.support import run, run_json

# A pointed word, its plain spelling, and its phonemes. Model-labelled.
FORMS = """
כָּתַבְתִּי כתבתי katabti     יִכְתְּבוּ יכתבו yiktbu       כְּתַבְתֶּם כתבתם ktabtem     יַעַמְדוּ יעמדו yaʿmdu
קַמְנוּ קמנו qamnu         יֵשֵׁב ישב yešeb           בָּנִיתִי בניתי baniti       יִפֹּל ייפול yippol
מָצְאוּ מצאו macʾu         נִכְנֶסֶת נכנסת niknest      יִכָּנֵס ייכנס yikkanes     דִּבְּרָה דיברה dibbra
מְבָרֵךְ מברך mbarek        חִפֵּשׂ חיפש ḥippeś         שׂוֹחֲחוּ שוחחו śoḥḥu        סֻדַּר סודר suddar
הִגִּיעַ הגיע higgiʿ        מַרְאָה מראה marʾa         הוּקַם הוקם huqam         הִסְתַּדֵּר הסתדר histadder
מְלָכִים מלכים mlakim       מַלְכּוֹ מלכו malko         סִפְרֵי ספרי siprei        דְּבָרִים דברים dbarim
זְמַנִּים זמנים zmannim      שׁוֹפְטִים שופטים šopṭim     יָפָה יפה yapa            עֶלְיוֹנָה עליונה ʿelyona
אֲדֻמִּים אדומים ʾdummim     מִסְגָּרוֹת מסגרות misgarot   בֹּקֶר בוקר boqr           עָלֵינוּ עלינו ʿaleinu
אֲאַבְטֵחַ אאבטח ʾʾabṭeḥ    מֻשְׁתֶּתֶת מושתתת muštett    רוֹפְאָה רופאה ropʾa
"""


def of_word(lexicon, word):
    return {phonemic(reading) for reading in lexicon.analyze(word, guess=True)}


@pytest.mark.parametrize(("pointed", "plain", "expected"), list(zip(*[iter(FORMS.split())] * 3, strict=True)))
def test_the_reading_and_the_points_agree(hebrew, pointed, plain, expected):
    assert of_points(pointed) == expected
    assert expected in of_word(hebrew, plain)


def test_readings_spelt_alike_are_told_apart(hebrew):
    assert of_word(hebrew, "הרכבת") >= {"hirkabta", "hirkabt", "harkabat", "ha-rakkebt"}


@pytest.mark.parametrize(
    ("word", "expected"),
    [("וכשהילד", "w-kše-ha-yeld"), ("מהעיר", "mi-ha-ʿir"), ("בבית", "b(a)-bayt"), ("לביתו", "l-beito")],
)
def test_particles_are_set_apart(hebrew, word, expected):
    assert expected in of_word(hebrew, word)


@pytest.mark.parametrize("word", ["אאוזינופיל", "פלומברזים"])
def test_vowels_are_not_invented(hebrew, word):
    assert of_word(hebrew, word) == {None}


def test_points_supply_what_the_dictionary_lacks(hebrew):
    reading = hebrew.analyze("אינסולין")[0]
    assert (phonemic(reading), phonemic(reading, "אִינְסוּלִין")) == (None, "ʾinsulin")
    assert phonemic(reading, "אִינסולין") is None


def test_listed_phonemes_fit_their_spelling():
    pairs = [field.split("=") for _, *fields in lines("lemma") for field in fields]
    assert [lemma for lemma, sounds in pairs if not spells(sounds, lemma)] == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("בַּבַּיִת, בְּבַיִת.", "ba-bayt, b-bayt."),
        ("וַיֹּאמֶר", "wa-yoʾmer"),
        ("הילד  למד DNA ב-1990", "ha-yeld  lamad DNA b-1990"),
        ('ב"הארץ"', 'b-"ha-ʾerc"'),
        ("ראיתי אאוזינופיל", "raʾiti אאוזינופיל"),
    ],
)
def test_transcribing_keeps_all_that_it_cannot_read(hebrew, text, expected):
    assert transcribe(hebrew, text) == expected


@given(st.text("אבהוחילמשת'\"- 1x\u05b0\u05b4\u05b5\u05b7\u05b8\u05b9\u05bc\u05c1", max_size=12))
def test_no_inner_sign_of_the_rules_leaks_out(hebrew, text):
    assert set(transcribe(hebrew, text)).isdisjoint("āēɛŏŝ?+~_:")


def test_a_word_is_no_reading():
    with pytest.raises(lexdb.Error, match="Analysis"):
        phonemic("הרכבת")


def test_the_command():
    assert run("transcribe", "הַיֶּלֶד", "כָּתַב").stdout == "ha-yeld katab\n"
    assert run_json("transcribe", stdin="שלום\n") == [{"text": "שלום", "phonemic": "šalom"}]


@pytest.mark.parametrize(
    ("text", "sounds"),
    [
        ("מים", "maym"),
        ("חייו", "ḥayyaw"),
        ("מקרים", "miqrim"),
        ("יהודים", "yhudim"),
        ("נשים", "našim"),
        ("המורה נתנה", "ha-mora natna"),
    ],
)
def test_plurals_that_look_like_others_and_a_word_that_its_clause_decides(hebrew, text, sounds):
    assert transcribe(hebrew, text) == sounds
