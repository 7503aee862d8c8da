"""`make bench`: measure the look-ups, and rewrite the tables of docs/performance.md."""

import sys

from bench import hebrew, russian
from bench.figures import as_table, publish
from tools.data import SHARED

for name, measure in ("Hebrew", hebrew.measure), ("Russian", russian.measure):
    print(f"\nMeasuring {name}, which takes a few minutes.", file=sys.stderr)
    if SHARED.exists():
        publish("performance.md", name, as_table(measure()))
    else:
        print(as_table(measure()))
