"""Find squares (xx) and other repetitions of a text, at the letter that ends them.

>>> find("banana")
Match(start=1, period=2, length=4)
>>> runs("banana")
Runs([Match(start=1, period=2, length=5)])
"""

from ._batch import Batch
from ._collapse import collapse
from ._critical import critical_exponent
from ._detector import Detector
from ._find import find, is_square_free, runs
from ._lister import Lister
from ._match import Match
from ._native import library as _library
from ._reading import Letters
from ._rule import Exponent
from ._runs import Runs
from ._summarize import summarize
from ._words import count_words, random_word, words

__all__ = [
    "Batch",
    "Detector",
    "Exponent",
    "Letters",
    "Lister",
    "Match",
    "Runs",
    "collapse",
    "count_words",
    "critical_exponent",
    "find",
    "is_square_free",
    "random_word",
    "runs",
    "summarize",
    "words",
]
__version__: str = _library.sq_version().decode()
