"""From text to terms: those of one word, the shapes in which engines take them, and comparing passages by them."""

include "lemma_terms.pxi"
include "term_table.pxi"
include "word_terms.pxi"
include "words.pxi"
include "text_terms.pxi"
include "passages.pxi"
include "likeness.pxi"
