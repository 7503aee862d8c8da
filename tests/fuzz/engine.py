"""Run one target under atheris: `python -m tests.fuzz.engine TARGET CORPUS [libFuzzer's flags]`."""

import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["lexdb.lookup"], enable_loader_override=False):
    from lexdb._ext import reader
    from tests.fuzz.targets import SEEDS, TARGETS

if b"__asan_report_load" not in Path(reader.__file__).read_bytes():
    sys.exit(f"{reader.__file__} is not sanitized: run `make fuzz`")

target, corpus = TARGETS[sys.argv[1]], Path(sys.argv[2])
corpus.mkdir(parents=True, exist_ok=True)
for number, seed in enumerate(SEEDS[target]()):
    (corpus / f"seed-{number}").write_bytes(seed)
atheris.Setup([sys.argv[0], *sys.argv[2:]], target)
atheris.Fuzz()
