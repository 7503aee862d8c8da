"""Read a text clause by clause: the tagger orders the readings, and then grammar and meaning remove some."""

from collections.abc import Iterator, Sequence

from lexdb.clauses import structure, syntax
from lexdb.clauses.results import ParsedToken, Removed
from lexdb.context import TaggedToken, tag
from lexdb.errors import UsageError
from lexdb.lexicon import Lexicon

# A longer run of words with no full stop is cut, to bound the memory of a chart.
_LONGEST_SENTENCE = 2000


def parse(lexicon: Lexicon, text: str) -> list[ParsedToken]:
    """Every token of a Hebrew text, with the readings that its clause leaves and those that it removes."""
    snapshot = lexicon._snapshot
    if snapshot.profile.language != "he":
        raise UsageError("only Hebrew can be parsed, and this lexicon was not built with the language `he`")
    stage = snapshot.layers.get(syntax.Syntax) or snapshot.layers.setdefault(
        syntax.Syntax, syntax.Syntax(syntax.built_in(), lambda _: {}, snapshot.cache_bytes)
    )
    tokens = tag(lexicon, text)
    words = [stage.word(token.analyses) for token in tokens]
    parsed: list[ParsedToken] = []
    for sentence in _sentences(words):
        _add_sentence(parsed, stage, tokens[sentence], words[sentence])
    return parsed


def _sentences(words: Sequence[syntax.Word]) -> Iterator[slice]:
    start = 0
    for end in range(1, len(words)):
        is_over = "stop" in words[end - 1].classes[0] and "sign" not in words[end].classes[0]
        if is_over or end - start == _LONGEST_SENTENCE:
            yield slice(start, end)
            start = end
    if words:
        yield slice(start, len(words))


def _add_sentence(
    parsed: list[ParsedToken], stage: syntax.Syntax, tokens: list[TaggedToken], words: list[syntax.Word]
) -> None:
    chart, rules = stage.chart(words), stage.grammar.rules
    verdicts = chart.verdicts()
    chosen, uses = chart.analysis(verdicts)
    classes = [word.classes[at] for word, at in zip(words, chosen, strict=False)]
    number = max((token.clause.number + 1 for token in parsed[-_LONGEST_SENTENCE:]), default=0)
    clauses = structure.split(classes, uses[:-1], stage.grammar.supply, len(parsed), number)
    for (text, start, end, _, readings), verdict, clause in zip(tokens, verdicts, clauses, strict=False):
        judged = list(zip(readings, verdict.ljust(len(readings), b"\0"), strict=True))
        left = tuple(each for each, rule in judged if not rule)
        removed = tuple(Removed(each, rules[rule - 1].name, rules[rule - 1].text) for each, rule in judged if rule)
        parsed.append(ParsedToken(text, start, end, left[0].lemma, left, removed, None, None, clause))
