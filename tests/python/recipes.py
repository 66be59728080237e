"""The recipes in the docs, as a user would copy them."""

import re

from tools import ROOT


def blocks(page, language="python"):
    """Each block of code, with the output that follows it."""
    pattern = rf"^```{language}\n(.*?)^```\n(?:\n```text\n(.*?)^```)?"
    return re.findall(pattern, (ROOT / f"docs/{page}.md").read_text("utf-8"), re.DOTALL | re.MULTILINE)


def recipe(page, function):
    """All the names in the block of Python that defines this function."""
    exec(next(code for code, _ in blocks(page) if f"def {function}(" in code), names := {})
    return names
