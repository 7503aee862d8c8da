"""Build the built-in lexicon from its sources: `python -m lexdb.built_in`. Installing lexdb runs this."""

from lexdb.builder import build
from lexdb.entry import Source
from lexdb.languages.he import synthesis
from lexdb.lexicon import BUILT_IN

SOURCE = Source("the lexdb Hebrew dictionary", "CC BY-SA 4.0")

if __name__ == "__main__":
    build(synthesis.entries(), BUILT_IN, "he", sources=[SOURCE])
