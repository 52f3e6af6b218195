"""The later revisions of PAN and of the flat format, as Sashite's Ruby gems follow them."""

import json
import re

from model.moves import PAN_FORMS, PMN_FORMS
from model.protocol import answer
from model.tokens import SQUARE

PLACE = rf"\*|{SQUARE}"
STYLED_PIECE = "[A-Z]:[-+]?[A-Z]|[a-z]:[-+]?[a-z]"


def revisions_differ(notation: str, text: str) -> bool:
    """Whether one revision of the notation may accept the text, and another refuse it."""
    if notation == "pan":
        first, later = (any(re.fullmatch(pattern, text) for pattern in forms.values())
                        for forms in (PAN_FORMS, PMN_FORMS))
        return first != later
    if notation != "flat":
        return False
    if _is_flat(text):
        return not all(re.fullmatch(STYLED_PIECE if at % 3 == 2 else PLACE, label)
                       for at, label in enumerate(json.loads(text)))
    # The later one lets the last action leave out its piece.
    return _is_flat(re.sub(r"\]\s*\Z", ',"P"]', text))


def _is_flat(text: str) -> bool:
    return bool(answer({"notation": "flat", "op": "validate", "input": text})["ok"])
