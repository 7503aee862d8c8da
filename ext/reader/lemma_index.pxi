# From a lemma to its forms. A paradigm spells each form by a template, so lemmas that inflect alike share one.
# Needs analyses.pxi, block.pxi, table.pxi, tagsets.pxi.

cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memset

from lexdb._ext.containers cimport Buffer
from lexdb._ext.spans cimport (
    MAX_KEY, MAX_LEXEMES, MAX_TEXT, Span, compare, malformed, read_field, read_number, read_span, size_of,
)
from lexdb._ext.spelling cimport Alphabet, Folding
from lexdb._ext.strings cimport Chars, array_chars, as_string, char_at, chars_of, string_of

cdef enum:
    TEMPLATE_SLOTS = 128


cdef struct Merged:
    Span template
    uint64_t mask


cdef inline int read_cell(Span* cells, int64_t* tag, Py_ssize_t tags, Span* template) except -1:
    tag[0] += read_number(cells)
    if tag[0] >= tags:
        malformed("a paradigm has an unknown tag")
    return read_field(cells, template)


@cython.final
cdef class LemmaIndex:
    cdef Table lemmas, paradigms
    cdef Alphabet alphabet

    def __cinit__(self, Table lemmas not None, Table paradigms not None, Alphabet alphabet not None):
        self.lemmas, self.paradigms, self.alphabet = lemmas, paradigms, alphabet

    def __len__(self):
        return self.lemmas.rows

    cpdef str spelling(self, int64_t number):
        cdef Span key, value
        owner = self.lemmas.fetch(number, &key, &value)
        return self.alphabet.string(key)

    def number(self, str lemma not None):
        """The number of the lemma that is spelt exactly so, or None."""
        cdef uint8_t room[MAX_KEY]
        cdef Span found, value
        if len(lemma) > MAX_TEXT:
            return None
        cdef Span key = self.alphabet.encode_into(chars_of(lemma), room)
        cdef int64_t row = self.lemmas.seek(key)
        if row == self.lemmas.rows:
            return None
        owner = self.lemmas.fetch(row, &found, &value)
        return None if compare(found, key) else row

    cpdef list lexemes(self, int64_t number):
        """The (lemma, homograph, root, paradigm) of each lexeme that is spelt as this lemma."""
        cdef Span key, value, root
        owner = self.lemmas.fetch(number, &key, &value)
        lemma, lexemes = self.alphabet.string(key), []
        while value.at < value.end:
            if len(lexemes) == MAX_LEXEMES:
                malformed("a lemma has too many homographs")
            paradigm = read_number(&value)
            homograph = read_number(&value)
            read_field(&value, &root)
            lexemes.append((lemma, homograph, self.alphabet.string(root), paradigm))
        return lexemes

    cpdef list cells(self, str lemma, int64_t paradigm, Py_ssize_t tags):
        """The (form, tag) pairs of a lexeme, with the forms as their source spelt them."""
        cdef Span key, value, template
        cdef int64_t tag = 0
        owner = self.paradigms.fetch(paradigm, &key, &value)
        cells = []
        while value.at < value.end:
            read_cell(&value, &tag, tags, &template)
            cells.append((self.fill(template, chars_of(as_string(lemma))), tag))
        return cells

    cdef list paradigm(self, int64_t number, tuple tags):
        """`tags` has the (part of speech, features, those as text) of each. Two may differ only in their masks."""
        cdef dict analyses = {}
        cdef Py_ssize_t tag
        for lemma, homograph, root, paradigm in self.lexemes(number):
            for form, tag in self.cells(lemma, paradigm, len(tags)):
                pos, features, text = tags[tag]
                analysis = new_analysis("", form, lemma, homograph, root, pos, features, 1.0, "lexicon")
                analyses.setdefault((form, homograph, root, pos, text), analysis)
        return list(analyses.values())

    cdef dict form_masks(self, int64_t number, Tagsets tagsets, bytes wanted_tags, Folding folding):
        cdef Merged merged
        cdef Buffer templates = Buffer()
        cdef dict forms = {}
        if wanted_tags is not None and len(wanted_tags) != tagsets.tags:
            malformed("the tags and their masks differ in number")
        for spelling, _, _, paradigm in self.lexemes(number):
            owner = self.merge_cells(paradigm, tagsets, wanted_tags, templates)
            for merged in (<Merged*>templates.data)[: templates.size // sizeof(Merged)]:
                form = folding.fold(self.fill(merged.template, chars_of(spelling)))
                mask = <object>merged.mask
                earlier = forms.setdefault(form, mask)
                if earlier is not mask:
                    forms[form] = earlier | mask
        forms.pop("", None)
        return forms

    cdef Block merge_cells(self, int64_t paradigm, Tagsets tagsets, bytes wanted_tags, Buffer out):
        """Fill `out` with a `Merged` for the wanted cells of each template, since many tags share a form.

        A template may come twice. Gives the owner of the templates.
        """
        cdef Span key, value, template
        cdef uint32_t places[TEMPLATE_SLOTS]
        cdef uint32_t slot
        cdef uint8_t byte
        cdef Merged* known
        cdef int64_t tag = 0
        cdef Block owner = self.paradigms.fetch(paradigm, &key, &value)
        memset(places, 0, sizeof(places))
        out.size = 0
        while value.at < value.end:
            read_cell(&value, &tag, tagsets.tags, &template)
            if wanted_tags is not None and not wanted_tags[tag]:
                continue
            slot = 0
            for byte in template.at[: size_of(template)]:
                slot = (31 * slot + byte // 2) % TEMPLATE_SLOTS
            known = <Merged*>(out.data + places[slot])
            if out.size and not compare(known.template, template):
                known.mask |= tagsets.tag_masks[tag]
            else:
                (<Merged*>out.room(sizeof(Merged)))[0] = Merged(template, tagsets.tag_masks[tag])
                places[slot] = out.size
                out.size += sizeof(Merged)
        return owner

    cdef str fill(self, Span template, Chars lemma):
        cdef uint32_t form[MAX_TEXT]
        cdef int64_t step, i, start, stop, size = 0
        cdef Span letters
        while template.at < template.end:
            step = read_number(&template)
            if step & 1:
                start = lemma.size - (step >> 1) if step >> 1 else 0
                stop = lemma.size - read_number(&template)
                if not 0 <= start <= stop or size + stop - start > MAX_TEXT:
                    malformed("a template reaches outside its lemma")
                for i in range(start, stop):
                    form[size] = char_at(lemma, i)
                    size += 1
            else:
                read_span(&template, step >> 1, &letters)
                size += self.alphabet.decode_into(letters, form + size, MAX_TEXT - size)
        return string_of(array_chars(form, size))
