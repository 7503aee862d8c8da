"""From text to terms: the terms of one word, and the shapes in which engines take those of a text."""

include "lemma_terms.pxi"
include "term_table.pxi"
include "word_terms.pxi"
include "text_terms.pxi"
