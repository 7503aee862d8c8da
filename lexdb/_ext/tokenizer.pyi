from collections.abc import Callable
from typing import final

from lexdb.text.tokens import Token

@final
class Tokenizer:
    def __new__(
        cls, kind_of: Callable[[str], int], is_prefix: Callable[[str], bool], token_type: type[Token]
    ) -> Tokenizer: ...
    def words(self, text: str) -> list[str]: ...
    def tokens(self, text: str, punctuation: bool) -> list[Token]: ...
