"""A small Serbian thesaurus, with the examples of the WS4LR paper, and texts to search."""

from pathlib import Path

import lexdb
from lexdb.thesaurus import build_thesaurus
from tests.support import run

CONCEPTS = """\
id\tlanguage\tpos\twords\thypernyms\tgloss
doctor\tsr\tNOUN\tlekar; doktor\t\tleči ljude
doctor\ten\t\tphysician
phd\tsr\tNOUN\tdoktor; doktor nauka
gp\tsr\tNOUN\tlekar opšte prakse; lekar opšte medicine\tdoctor
gp\ten\t\tgeneral practitioner; GP
family\tsr\tNOUN\tporodični lekar; kućni lekar\tgp
"""
NAMES = """\
id\tlanguage\tname\taliases\tderived\tpart of
MX\tsr\tMeksiko\tSjedinjene Meksičke Države\tMeksikanac; Meksikanka; meksički
MX\ten\tMexico
\tsr\tPuebla\t\t\tMeksiko
"""
PAIRS = [
    ("Lekar opšte prakse je stigao.", "The general practitioner has come."),
    ("Писали су лекарима опште праксе.", "They wrote to the GP."),
    ("Kod lekara opšte medicine nema reda.", "There is no queue at the GP."),
    ("Idem porodičnom lekaru.", "I am going to my own physician."),
    ("Meksikanci žive u Meksiku.", "Mexicans live in Mexico."),
    ("Nema ga.", "The general practitioner is away."),
]


def tmx(pairs, languages=("sr-Latn", "EN-US")):
    def variants(pair):
        return "".join(
            f'<tuv xml:lang="{tag}"><seg>{text}</seg></tuv>' for tag, text in zip(languages, pair, strict=True)
        )

    return '<tmx version="1.4"><body>\n' + "".join(f"<tu>{variants(pair)}</tu>\n" for pair in pairs) + "</body></tmx>\n"


def write(path, text, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


def write_serbian(folder):
    """Leaves sr.lexdb, thesaurus.lexdb and pairs.tmx."""
    sample = Path(lexdb.__file__).with_name("languages") / "sr" / "sample.txt"
    assert run("build", sample, "--language", "sr", "-o", folder / "sr.lexdb").returncode == 0
    build_thesaurus(
        [write(folder / "concepts.tsv", CONCEPTS), write(folder / "names.tsv", NAMES)], folder / "thesaurus.lexdb"
    )
    write(folder / "pairs.tmx", tmx(PAIRS))
    return folder
