from tests.support import assert_refused, run, run_json


def test_inflect(serbian_path):
    phrase, keywords = run_json("inflect", "--db", serbian_path, stdin="лекарима опште праксе\nizvoz, uvoz\n")
    assert (phrase["phrase"], phrase["class"]) == ("лекарима опште праксе", "NC_N4X")
    assert phrase["forms"][0] == phrase["lemma"] == "лекар опште праксе"
    assert phrase["paradigm"][0]["features"]["Case"] == "Nom"
    assert (keywords["class"], keywords["forms"], keywords["alternatives"]) == (None, [], [])


def test_the_shown_rules_can_be_given_back(write):
    rules = write(run("inflect", "--show-rules").stdout.replace("NC_*", "MINE_*"), encoding="utf-16")
    assert run_json("inflect", "--rules", rules, "בית ספר")[0]["class"] == "MINE_CXN"


def test_from_a_list_to_phrases_in_a_text(serbian_path, write, tmp_path):
    delac, lexicon = tmp_path / "compounds.dic", tmp_path / "compounds.lexdb"
    run("compounds", "--db", serbian_path, "-o", delac, stdin="beli medved\nNovi Sad\n")
    run("compounds", "--db", serbian_path, delac, "-o", lexicon)
    assert run_json("stem", "--db", lexicon, "belim medvedima")[0]["lemmas"] == ["beli medved"]
    (answer,) = run_json("phrases", "--db", lexicon, "U Novom Sadu")
    assert [(each["lemma"], each["start"], each["end"]) for each in answer["phrases"]] == [("Novi Sad", 2, 12)]
    assert run("lemmas", "--db", lexicon, "+Zool").stdout == "beli medved\tNOUN\t-\t+Comp +NC_AXN +Zool\n"


def test_a_table_keeps_the_prefixes_of_hebrew_phrases(write, tmp_path):
    table, lexicon = tmp_path / "phrases.tsv", tmp_path / "phrases.lexdb"
    run("compounds", write("בית לבן"), "-o", table)
    run("build", table, "-o", lexicon)
    answers = run_json("stem", "--db", lexicon, "בבית הלבן", "בהבית הלבן")
    assert [each["lemmas"] for each in answers] == [["בית לבן"], []]


def test_a_list_is_found_without_storing_it(write):
    assert (
        run("phrases", "--list", write("בית ספר\n", encoding="cp1255"), "ובבתי הספר").stdout.split("\t")[1] == "בית ספר"
    )


def test_a_failure_leaves_the_output_as_it_was(serbian_path, write):
    output, source = write("old", "out.dic"), write("beli medved\nmedved\n")
    assert_refused(run("compounds", "--db", serbian_path, source, "-o", output), "list.txt:2")
    assert_refused(run("compounds", "--db", serbian_path, "-o", output), "no phrases")
    assert_refused(run("compounds", "--db", serbian_path, output, "-o", output), "both an input and the output")
    assert output.read_text() == "old"


def test_bad_arguments(tmp_path):
    assert_refused(run("inflect", "--rules", tmp_path / "none.txt", "בית ספר"), "none.txt")
    assert_refused(run("lemmas", "(NOUN"), "bracket")
