"""Imports run downward, and `import lexdb` loads only the read path."""

import ast
import subprocess
import sys

from lexdb.languages.registry import LANGUAGES
from tests.support import ROOT

# From the top. A part may import only those after it, so there can be no cycle.
ORDER = """
    __main__ cli web built_in answers
    search.__init__ search.fts5 search.lucene search.opensearch search.postgres search.solr search.spacy search.tantivy
    search.fts5_plain search.servers search.aligned search.expansion search.index search.analyzer search.reranking
    search.ranking search.snippets search.query
    training corpus terms clauses context phrases thesaurus morphemes loaders
    __init__ builder internal lexicon lookup
    languages.he languages.sr languages.profile_files languages.registry languages.profile languages.rules
    languages.orthography languages.data_files languages.__init__
    store text _ext moved extras analysis entry features arguments errors
""".split()  # noqa: SIM905
PACKAGE = ROOT / "lexdb"
TREES = {path.relative_to(PACKAGE): ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")}


def part_of(names):
    """`names` are those of a module below `lexdb`, perhaps followed by that of something in it."""
    first, second = [*names, "", ""][:2]
    if f"{first}.__init__" in ORDER:
        return f"{first}.{second}" if f"{first}.{second}" in ORDER else f"{first}.__init__"
    return first if first in ORDER else "__init__"


def imports():
    """Each (file, its part, the part that it imports), wherever in the file the import stands."""
    for path, tree in TREES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                names = [f"{node.module}.{alias.name}" for alias in node.names]
            else:
                names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            for package, *rest in (name.split(".") for name in names):
                if package == "lexdb":
                    yield path.as_posix(), part_of(path.with_suffix("").parts), part_of(rest)


def test_every_part_has_a_place():
    owners = [path for path in TREES if part_of(path.with_suffix("").parts).endswith("__init__")]
    assert {path.name for path in owners} == {"__init__.py"}
    assert len(owners) == 3


def test_imports_run_downward():
    assert [(file, other) for file, part, other in imports() if ORDER.index(other) < ORDER.index(part)] == []


def test_only_the_languages_name_a_language():
    own_code = {f"languages.{code}" for code in LANGUAGES}
    outside = {file for file, part, other in imports() if other in own_code and part != other}
    # `lexdb.phrases.transliterate` is a released name.
    assert outside == {"phrases/__init__.py"}
    assert [
        (str(path), node.value)
        for path, tree in TREES.items()
        for node in ast.walk(tree)
        if path.parts[0] != "languages" and isinstance(node, ast.Constant) and node.value in LANGUAGES
    ] == []


def test_each_folder_of_tests_mirrors_a_package():
    across_packages = {"fuzz", "released", "safety"}
    folders = {path.parent.relative_to(ROOT / "tests") for path in (ROOT / "tests").rglob("test_*.py")}
    assert {str(folder) for folder in folders if not (PACKAGE / folder).is_dir()} == across_packages


def test_stemming_loads_only_the_read_path():
    program = "import sys, lexdb; lexdb.open().stem('בתים'); print(*sys.modules)"
    modules = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    parts = {name.split(".")[1] for name in modules if name.startswith("lexdb.")}
    assert parts.isdisjoint({"builder", *(part.split(".")[0] for part in ORDER[: ORDER.index("__init__")])})
    assert "lexdb._ext.reader" in modules
    assert "lexdb._ext.writer" not in modules


def test_the_store_knows_no_hebrew():
    files = [*(ROOT / "ext").glob("*/*"), *(ROOT / "lexdb" / "store").glob("*.py")]
    assert [path.name for path in files if any("א" <= each <= "ת" for each in path.read_text(encoding="utf-8"))] == []
