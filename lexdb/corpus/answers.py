"""The JSON form of a concordance."""

from typing import Any

from lexdb.corpus.concordances import Form


def of_form(form: Form) -> dict[str, Any]:
    occurrences = [each._asdict() for each in form.occurrences]
    return {"lemma": form.lemma, "form": form.form, "count": len(occurrences), "occurrences": occurrences}
