"""The phonemic script of ISO 259-3: each vowel has a letter, a long consonant has two, and particles are set apart."""

from lexdb.languages.he.phonemic.readings import of_pointed, of_reading, particles
from lexdb.languages.he.phonemic.script import of_points

__all__ = ["of_pointed", "of_points", "of_reading", "particles"]
