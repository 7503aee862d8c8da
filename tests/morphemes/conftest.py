from functools import cache

import pytest

from lexdb.morphemes import Decomposer

GRAMMAR = """\
language eo
tags NOUN VERB plural
unknown tags=NOUN shortest=3 letter=2
rule i>y before=e
inside ä>a of=free
step start prefix start
step start root stem
step stem suffix stem
step stem filler linked
step stem,linked free stem cost=3
step stem inflection ended
stop stem,ended
"""
MORPHEMES = """\
morpheme	class	tags	needs	spelling	root
hund	free	NOUN
dom	free	NOUN
kur	free	VERB
kur	free	VERB		kor
rapid	free	VERB			kur
fly	free	VERB
band	free	NOUN
mal	prefix
ist	suffix	NOUN	VERB
o	filler		NOUN
oj	inflection	plural	NOUN
es	inflection		VERB
"""


@pytest.fixture(scope="session")
def built_in():
    return cache(Decomposer)


@pytest.fixture
def toy(tmp_path):
    """The folder of a language that lexdb has never heard of."""
    folder = tmp_path / "toy"
    folder.mkdir()
    (folder / "grammar.txt").write_text(GRAMMAR, encoding="utf-8")
    (folder / "morphemes.tsv").write_text(MORPHEMES, encoding="utf-8")
    return folder
