"""`make installs`: install lexdb into clean environments outside the checkout, and stem Hebrew there.

It needs only the standard library, and the environments get the Python that runs it.
"""

import argparse
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DIST = ROOT / "dist"
WAYS = ("sdist", "wheel", "git")
BUILT = (".so", ".lexdb")


def run(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def new_environment(folder, requirement):
    run(sys.executable, "-m", "venv", folder, cwd=folder.parent)
    run(folder / "bin" / "pip", "install", "--no-cache-dir", requirement, cwd=folder)
    return folder / "bin"


def sources():
    """The package's files as the checkout has them."""
    files = (path.relative_to(ROOT) for path in (ROOT / "lexdb").rglob("*") if path.is_file())
    return {path for path in files if path.suffix not in (*BUILT, ".pyc") and not path.name.startswith(".")}


def check(way, programs):
    folder = programs.parent
    lemmas = json.loads(run(programs / "lexdb", "stem", "--json", "וכשמחשבכם", cwd=folder))["lemmas"]
    tokens = json.loads(run(programs / "lexdb", "tag", "--json", "הילדים קראו ספרים", cwd=folder))["tokens"]
    if lemmas[:1] + [token["lemma"] for token in tokens] != ["מחשב", "ילד", "קרא", "ספר"]:
        sys.exit(f"the {way} install gives wrong answers: {lemmas}, {tokens}")
    run(programs / "lexdb", "verify", cwd=folder)
    (site,) = folder.glob("lib/*/site-packages")
    if missing := sorted(str(path) for path in sources() if not (site / path).exists()):
        sys.exit(f"the {way} install lacks {', '.join(missing)}: see package-data in pyproject.toml")
    print(f"{way} on Python {platform.python_version()}: וכשמחשבכם -> {' '.join(lemmas)}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ways", nargs="*", metavar="WAY", help=f"of {', '.join(WAYS)} (default: all)")
    ways = parser.parse_args().ways or WAYS
    if not set(ways) <= set(WAYS):
        parser.error(f"the ways are {', '.join(WAYS)}")
    with tempfile.TemporaryDirectory() as name:
        folder, requirements = Path(name), {"git": f"git+{ROOT.as_uri()}"}
        if set(ways) != {"git"}:
            shutil.rmtree(DIST, ignore_errors=True)
            # Without --sdist, `build` goes on to make the wheel from the sdist, not from the checkout.
            only = () if "wheel" in ways else ("--sdist",)
            run(new_environment(folder / "tools", "build") / "python", "-m", "build", *only, ROOT, cwd=folder)
            requirements |= {"wheel" if path.suffix == ".whl" else "sdist": path for path in DIST.iterdir()}
        for way in ways:
            check(way, new_environment(folder / way, requirements[way]))


if __name__ == "__main__":
    main()
