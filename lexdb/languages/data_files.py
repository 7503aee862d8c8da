"""Small commented tables of grammar."""

from pathlib import Path


def rows(path: Path) -> list[list[str]]:
    """The fields, split by white space, of each line that is not empty or a comment."""
    lines = (line.partition("#")[0].split() for line in path.read_text(encoding="utf-8").split("\n"))
    return [fields for fields in lines if fields]
