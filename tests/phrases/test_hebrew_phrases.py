import pytest

from lexdb.phrases import compound, inflect


@pytest.mark.parametrize(
    ("phrase", "class_name", "right", "wrong"),
    [
        (
            "בית ספר",
            "NC_CXN",
            "בתי ספר|ובבתי הספר|בית ספרנו|לבתי ספרם",
            "הבית ספר|בתים ספר|בית ספרים|ביתו ספר|הבתי הספר",
        ),
        ("בית לבן", "NC_NXA", "הבתים הלבנים|בבית הלבן|מהבית הלבן|ביתו הלבן", "הבית לבן|בתים לבן|בהבית הלבן|ביתו לבן"),
        ("ילדה קטנה", "NC_NXA", "הילדות הקטנות|ולילדה הקטנה", "ילדה קטן|ילד קטן|מילדה הקטנה"),
        ("ועדה מקומית", "NC_NXA", "הוועדה המקומית|בוועדות מקומיות|וועדה מקומית", "הועדה מקומית"),
        ("ראש הממשלה", "NC_CXNp", "ראשי ממשלה|ראשי הממשלות|ראש ממשלת", "הראש ממשלה"),
        ("עורך דין", "NC_CXN", "עורכי הדין|עורכת דין", "עורכים דין"),
        ("מנהל בית הספר", "NC_CXCXNp", "מנהלי בתי הספר|למנהל בית ספרנו", "מנהל הבית הספר"),
        ("בית משפט מחוזי", "NC_CXNXA", "בתי המשפט המחוזיים", "בתי המשפט המחוזי|בית המשפט מחוזי"),
        ("מדינת ישראל", "NC_CXN", "ובמדינת ישראל", "מדינת הישראל|המדינת ישראל"),
        ("עיניים כחולות", "NC_NXA", "העיניים הכחולות|עיניה הכחולות|עין כחולה", "עיניים כחולה"),
        ("ועדת הכספים", "NC_CXN", "ועדות כספים", "ועדת הכסף"),
        ("שיקול דעת", "NC_CXN", "שיקול הדעת", "שיקול דעה"),
        ("בעלי זכות", "NC_CXNp", "בעל הזכות", "בעלים זכות"),
        ("שר האוצר", "NC_CXN", "שרת האוצר", "שר האוצרות"),
        ("היועצת המשפטית", "NC_NXA", "יועץ משפטי", "יועץ משפטית"),
        ("טיל ארוך טווח", "NC_NXCXN", "הטילים ארוכי הטווח", "טילי ארוך טווח|הטיל הארוך טווח"),
        ("תוכנית רב-שנתית", "NC_NXPXA", "התוכניות הרב-שנתיות", "התוכנית רב-השנתית"),
        ("אי-שוויון", "NC_2XN", "באי-השוויון", "איי-שוויון"),
        ("הבית הזה", "NC_NXA", "הבתים האלה", "בית כזה|הבית הכזה"),
        ("בית כזה", "NC_NXA", "בתים כאלה", "בתי כזה"),
        ("ספר אחד", "NC_NXA", "הספר האחד", "ספרי אחד|ספר אחדים"),
        ("שני ילדים", "FIXED", "לשני ילדים", "שנת ילדים"),
        ("בתל אביב", "FIXED", "מתל אביב", "תלי אביב"),
        ("בועדת הכספים", "NC_CXN", "בועדת הכספים|בוועדת הכספים", "הוועדת כספים"),
        ("בית־ספר", "NC_CXN", "בתי-הספר|בתי הספר", "הבית-ספר"),
        ("בֵּית סֵפֶר", "NC_CXN", "בתי הספר", "בתים ספר"),
    ],
)
def test_class_and_forms(hebrew, phrase, class_name, right, wrong):
    found = inflect(hebrew, phrase)
    assert found.class_name == class_name
    assert set(right.split("|")) <= set(found.forms)
    assert not set(wrong.split("|")) & set(found.forms)


@pytest.mark.parametrize(
    ("form", "lemma"),
    [("ובבתי הספר", "בית ספר"), ("בתי ספרנו", "בית ספר"), ("הבתים הלבנים", "בית לבן"), ("בבית הלבן", "בית לבן")],
)
def test_any_form_gives_the_lemma(hebrew, form, lemma):
    found = inflect(hebrew, form)
    assert found.lemma == lemma
    assert form in found.forms


def test_each_form_has_its_features(hebrew):
    features = dict(inflect(hebrew, "בית ספר").paradigm)
    assert features["בתי הספר"] == {"Definite": "Def", "Gender": "Masc", "Number": "Plur"}
    assert (features["בית ספרנו"]["Person[psor]"], features["בית ספרנו"]["Number[psor]"]) == ("1", "Plur")


def test_a_free_chain_keeps_its_second_noun_in_the_lemma_and_in_a_dictionary(hebrew):
    found = inflect(hebrew, "בקבלת ההחלטות")
    assert found.lemma == "קבלת החלטות"
    assert dict(found.paradigm)["קבלת החלטה"]["Number[second]"] == "Sing"
    entry = compound(hebrew, "קבלת החלטות")
    assert entry.class_name == "NC_CXN"
    assert "קבלת החלטה" not in dict(entry.paradigm)


@pytest.mark.parametrize("text", ["על הבית", "יצוא יבוא ירושלים ישראל 2002"])
def test_what_is_not_a_noun_phrase(hebrew, text):
    assert inflect(hebrew, text).forms == ()


def test_prefixes_can_be_left_out(hebrew):
    forms = inflect(hebrew, "בית לבן", prefixes=False).forms
    assert "הבית הלבן" in forms
    assert "בבית הלבן" not in forms
    assert inflect(hebrew, "בית לבן").forms[: len(forms)] == forms


def test_an_adjective_may_describe_either_noun(hebrew):
    classes = {each.class_name: each.forms for each in inflect(hebrew, "מנהל בית גדול", prefixes=False).structures}
    assert "מנהלי בית גדולים" in classes["NC_CXNXA"]
    assert "מנהלי בית גדול" in classes["NC_CXNXA2"]


def test_a_chain_may_end_in_an_unknown_word(hebrew):
    found = inflect(hebrew, "בית Apple")
    assert found.unknown == ("Apple",)
    assert "בתי Apple" in found.forms
