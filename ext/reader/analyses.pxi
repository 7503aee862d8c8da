# Making and reading `Analysis` tuples without a call to Python.

from operator import itemgetter

from cpython.tuple cimport PyTuple_GET_ITEM, PyTuple_GET_SIZE

from lexdb._ext.named_tuples cimport check_named_tuple, new_named_tuple, pair_of, set_field
from lexdb.analysis import Analysis
from lexdb.errors import WrongTypeError

cdef enum:
    PREFIX, FORM, LEMMA, HOMOGRAPH, ROOT, POS, FEATURES, WEIGHT, SOURCE, ANALYSIS_FIELDS

cdef type ANALYSIS = Analysis
check_named_tuple(ANALYSIS, "an analysis")
cdef object WEIGHT_KEY = itemgetter(WEIGHT)


cdef inline object new_analysis(prefix, form, lemma, homograph, root, pos, features, weight, source):
    made = new_named_tuple(ANALYSIS, ANALYSIS_FIELDS)
    set_field(made, PREFIX, prefix)
    set_field(made, FORM, form)
    set_field(made, LEMMA, lemma)
    set_field(made, HOMOGRAPH, homograph)
    set_field(made, ROOT, root)
    set_field(made, POS, pos)
    set_field(made, FEATURES, features)
    set_field(made, WEIGHT, weight)
    set_field(made, SOURCE, source)
    return made


cdef inline object field(analysis, int place):
    if type(analysis) is not ANALYSIS or PyTuple_GET_SIZE(analysis) != ANALYSIS_FIELDS:
        raise WrongTypeError(f"expected an analysis, but got {type(analysis).__name__}")
    return <object>PyTuple_GET_ITEM(analysis, place)


cdef object changed(analysis, prefix, weight, source):
    """A copy with these fields, but for those that are None."""
    return new_analysis(
        field(analysis, PREFIX) if prefix is None else prefix,
        field(analysis, FORM),
        field(analysis, LEMMA),
        field(analysis, HOMOGRAPH),
        field(analysis, ROOT),
        field(analysis, POS),
        field(analysis, FEATURES),
        field(analysis, WEIGHT) if weight is None else weight,
        field(analysis, SOURCE) if source is None else source,
    )


cdef list likeliest_first(list analyses):
    if len(analyses) > 1:
        analyses.sort(key=WEIGHT_KEY, reverse=True)
    return analyses


cdef tuple as_shares(list analyses):
    """With weights that sum to 1."""
    cdef double total = 0
    for analysis in analyses:
        total += <double>field(analysis, WEIGHT)
    return tuple([changed(analysis, None, <double>field(analysis, WEIGHT) / total, None) for analysis in analyses])


cdef dict lemma_weights(list analyses):
    """The weight of each lemma's first reading."""
    cdef dict weights = {}
    for analysis in analyses:
        weights.setdefault(field(analysis, LEMMA), field(analysis, WEIGHT))
    return weights


cpdef tuple lemma_shares(dict weights, double epsilon):
    """The (lemma, share of the weight) of the first lemma, and of the others whose share is at least `epsilon`."""
    cdef double total = 0
    cdef list pairs = []
    for weight in weights.values():
        total += <double>weight
    for lemma, weight in weights.items():
        if not pairs or <double>weight / total >= epsilon:
            pairs.append(pair_of(lemma, <double>weight / total))
    return tuple(pairs)
