"""Read a text clause by clause: the tagger orders the readings, and then grammar and meaning remove some."""

from collections.abc import Iterator, Sequence

from lexdb.clauses import meaning, points, structure, syntax
from lexdb.clauses.meaning import Concepts
from lexdb.clauses.results import ParsedToken, Removed
from lexdb.clauses.syntax import Syntax, Word
from lexdb.context import TaggedToken, tag
from lexdb.errors import WrongTypeError
from lexdb.lexicon import Lexicon

# A longer run of words with no full stop is cut, to bound the memory of a chart.
_LONGEST_SENTENCE = 2000


def parse(lexicon: Lexicon, text: str, concepts: Concepts | None = None) -> list[ParsedToken]:
    """Every token of a Hebrew text, with the readings that its clause leaves and those that it removes.

    `concepts` comes from `open_concepts`, and defaults to the built-in conceptual dictionary.
    """
    if not isinstance(concepts, Concepts | None):
        raise WrongTypeError(f"concepts must come from open_concepts, but got {type(concepts).__name__}")
    stage, tokens = syntax.of(lexicon), tag(lexicon, text)
    sifted = list(map(points.sift, tokens))
    words = [stage.word(left) for left, _ in sifted]
    parsed: list[ParsedToken] = []
    number = 0
    for sentence in _sentences(words):
        own = list(_parse_sentence(stage, concepts, tokens[sentence], words[sentence], len(parsed), number))
        number = 1 + max(token.clause.number for token in own)
        parsed += own
    for at, (_, removed) in enumerate(sifted):
        if removed:
            parsed[at] = parsed[at]._replace(removed=removed + parsed[at].removed)
    return parsed


def _sentences(words: Sequence[Word]) -> Iterator[slice]:
    start = 0
    for end in range(1, len(words)):
        is_over = "stop" in words[end - 1].classes[0] and "sign" not in words[end].classes[0]
        if is_over or end - start == _LONGEST_SENTENCE:
            yield slice(start, end)
            start = end
    if words:
        yield slice(start, len(words))


def _parse_sentence(
    stage: Syntax, concepts: Concepts | None, tokens: list[TaggedToken], words: list[Word], first: int, number: int
) -> Iterator[ParsedToken]:
    """`first` is the place of its first token in the text, and `number` that of its first clause."""
    verdicts, classes, uses = stage.analyse(words)
    clauses = structure.split(classes, uses, stage.grammar.supply, first, number)
    meanings = meaning.interpret([left for left, _ in verdicts], concepts)
    for token, (left, removed), found, clause in zip(tokens, verdicts, meanings, clauses, strict=True):
        unmeant, sense, role, certainty = found
        if unmeant:
            left = tuple(each for each in left if all(each is not other for other, _ in unmeant))
            removed += tuple(Removed(each, rule, meaning.RULES[rule]) for each, rule in unmeant)
        yield ParsedToken(*token[:3], left[0].lemma, left, removed, sense, role, clause, certainty)
