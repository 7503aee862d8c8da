"""What a word that a lexicon lacks may be: another spelling of a known one, or a new word. The rules are the caller's."""

include "finals.pxi"
include "respeller.pxi"
include "guesser.pxi"
include "sieve.pxi"
