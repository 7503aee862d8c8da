"""Where words stand in an index's documents, and which documents match and score best. Long loops let go of the GIL."""

include "documents.pxi"
include "marks.pxi"
include "places.pxi"
include "nearness.pxi"
include "scoring.pxi"
