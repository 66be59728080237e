"""Find the first square (xx), or other repetition, of a text at the letter that ends it.

>>> find("banana")
Match(start=1, period=2, length=4)
"""

from ._detector import Detector, Match
from ._find import find, is_square_free
from ._native import library as _library

__all__ = ["Detector", "Match", "find", "is_square_free"]
__version__: str = _library.sq_version().decode()
