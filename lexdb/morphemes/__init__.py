"""Split words into morphemes, and find their roots: `Decomposer("de").decompose("Krankenhäuser")`."""

from lexdb.morphemes.decomposer import Decomposer, Decomposition
from lexdb.morphemes.storage import LANGUAGES, build_morphemes

__all__ = ["LANGUAGES", "Decomposer", "Decomposition", "build_morphemes"]
