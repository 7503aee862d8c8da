"""`make fuzz`: compile lexdb with sanitizers into build/fuzz, and fuzz it there with atheris. It needs clang.

An input that fails is kept in tests/fuzz/found, where the test suite replays it.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import atheris

from tests.fuzz.targets import TARGETS
from tests.support import ROOT

WORK = ROOT / "build" / "fuzz"
FOUND = Path(__file__).with_name("found")
# Cython's own code adds 0 to null pointers.
SANITIZERS = "-fsanitize=address,undefined,fuzzer-no-link -fno-sanitize=pointer-overflow -fno-sanitize-recover=all"
_DONE = re.compile(r"#(\d+)\s+DONE +cov: (\d+)")


def compile_sanitized():
    clang = os.environ.get("CLANG") or next(
        filter(shutil.which, ["clang", *(f"clang-{n}" for n in range(30, 13, -1))]), None
    )
    if not clang:
        sys.exit("fuzzing needs clang and its runtime: apt-get install clang libclang-rt-dev")
    print("Compiling with sanitizers, which takes a few minutes the first time.", flush=True)
    flags = {"CC": clang, "LDSHARED": f"{clang} -shared", "CFLAGS": f"-O1 -gline-tables-only {SANITIZERS}"}
    command = [sys.executable, "setup.py", "-q", "build", "--build-base", WORK, "--build-lib", WORK / "lib"]
    subprocess.run([*command, "build_ext", "--no-lexicons"], cwd=ROOT, env=os.environ | flags, check=True)
    for lexicon in ROOT.glob("lexdb/**/*.lexdb"):
        shutil.copy(lexicon, WORK / "lib" / lexicon.relative_to(ROOT))


def fuzz(name, seconds):
    """Say whether nothing was found."""
    environment = {
        "LD_PRELOAD": str(Path(atheris.path(), "asan_with_fuzzer.so")),
        # Python's own allocator would hide the ends of small objects, and Python does not free everything at exit.
        "PYTHONMALLOC": "malloc",
        "ASAN_OPTIONS": "detect_leaks=0:quarantine_size_mb=16:malloc_context_size=0",
        "PYTHONPATH": str(ROOT),
    }
    command = [sys.executable, "-m", "tests.fuzz.engine", name, WORK / "corpus" / name, f"-max_total_time={seconds}"]
    command += "-timeout=60", "-rss_limit_mb=2000", "-max_len=6000", f"-artifact_prefix={FOUND / name}-"
    # The working folder comes first on Python's path, so this is the lexdb that is imported.
    done = subprocess.run(command, cwd=WORK / "lib", env=os.environ | environment, capture_output=True)
    log = (done.stdout + done.stderr).decode(errors="replace")
    if done.returncode or not (counts := _DONE.search(log)):
        print(f"{name}: failed", *(line for line in log.splitlines() if not line.startswith(("#", "INFO"))), sep="\n")
        return False
    print(f"{name}: nothing found in {int(counts[1]):,} inputs, which covered {int(counts[2]):,} edges", flush=True)
    return True


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"of {', '.join(TARGETS)} (default: all)")
parser.add_argument("--seconds", type=int, default=60, help="for each target")
args = parser.parse_args()
if unknown := set(args.targets) - set(TARGETS):
    parser.error(f"there is no target {min(unknown)}")
compile_sanitized()
FOUND.mkdir(exist_ok=True)
sys.exit(False in [fuzz(name, args.seconds) for name in args.targets or TARGETS])
