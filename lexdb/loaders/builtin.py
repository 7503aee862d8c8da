"""lexdb's own Hebrew dictionary, as a source to merge others with."""

from collections.abc import Iterator

from lexdb.languages.he import synthesis
from lexdb.loaders.reading import Batch, Reading, batched


def read(reading: Reading) -> Iterator[Batch]:
    reading.language, reading.licence = "he", "CC BY-SA 4.0"
    return batched(enumerate(synthesis.entries(), 1))
