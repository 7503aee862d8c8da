"""Imports run downward, and `import lexdb` loads only the read path."""

import ast
import subprocess
import sys

from tests.support import ROOT

# From the top. A part may import its own layer and those below.
LAYERS = [
    {"__main__", "cli", "web", "built_in"},
    {"search"},
    {"corpus", "context", "phrases", "morphemes", "thesaurus", "clauses", "training"},
    {"loaders"},
    {"__init__", "lexicon", "builder", "lookup", "answers"},
    {"languages"},
    {"store", "text"},
    {"_ext"},
    {"analysis", "entry", "errors", "extras", "features"},
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}


def imports():
    """Each (file, its part, the part that it imports), wherever in the file the import stands."""
    for path in (ROOT / "lexdb").rglob("*.py"):
        part = path.relative_to(ROOT / "lexdb").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                names = [f"{node.module}.{alias.name}" for alias in node.names]
            else:
                names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            for package, _, rest in (name.partition(".") for name in names):
                if package == "lexdb":
                    other = rest.partition(".")[0]
                    yield str(path.relative_to(ROOT)), part, other if other in DEPTH else "__init__"


def test_imports_run_downward():
    assert [(file, other) for file, part, other in imports() if DEPTH[other] < DEPTH[part]] == []


def test_stemming_loads_only_the_read_path():
    program = "import sys, lexdb; lexdb.open().stem('בתים'); print(*sys.modules)"
    modules = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    parts = {name.split(".")[1] for name in modules if name.startswith("lexdb.")}
    assert parts.isdisjoint({"builder", "loaders", *LAYERS[0], *LAYERS[1], *LAYERS[2]})
    assert "lexdb._ext.reader" in modules
    assert "lexdb._ext.writer" not in modules


def test_the_store_knows_no_hebrew():
    files = [*(ROOT / "ext").iterdir(), *(ROOT / "lexdb" / "store").glob("*.py")]
    assert [path.name for path in files if any("א" <= each <= "ת" for each in path.read_text(encoding="utf-8"))] == []
