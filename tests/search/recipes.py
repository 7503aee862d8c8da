"""The manual's recipes that need a server or a compiler, which the test of its other examples passes over."""

from tests.support import ROOT
from tests.test_docs import BLOCK

PAGE = ROOT / "docs" / "engines.md"


def recipe(*fence):
    (body,) = [body for *own, body in BLOCK.findall(PAGE.read_text(encoding="utf-8")) if own[: len(fence)] == [*fence]]
    return body
