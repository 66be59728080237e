"""The recipes in the docs, as a user would copy them."""

import re

from tools import ROOT


def recipe(page, function):
    """All the names in the block of Python that defines this function."""
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / f"docs/{page}.md").read_text("utf-8"), re.DOTALL)
    exec(next(block for block in blocks if f"def {function}(" in block), names := {})
    return names
