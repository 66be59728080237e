"""Collapsing loops, and the key that docs/python.md shows for it."""

import random

import pytest
import recipes
from definition import all_runs


@pytest.fixture(scope="module")
def plain(libsq):
    return recipes.recipe("python", "plain")["plain"]


WORDS = {
    "cut in mid-word": ("we check it again . " * 20 + "we che", "we check it again ."),
    "cut in a copy's first word": ("we check it . " * 20 + "w", "we check it ."),
    "nested": (("no " * 73 + "please stop ") * 4, "no please stop"),
    "nested and cut": (("no " * 73 + "please stop ") * 4 + "no " * 73 + "ple", "no please stop"),
    "nested, with copies that differ": ("".join("no " * n + "stop " for n in (9, 4, 73)), "no stop"),
    "a partial last copy": ("we check it " * 3 + "we check", "we check it"),
    "the start of the next sentence": ("I see. I see. I see. I agree.", "I see. I agree."),
    "a last word that is no part of the loop": ("go on go on go on now", "go on now"),
    "two loops": ("so so so thank you thank you thank you for that that", "so thank you for that that"),
    "no loop": ("it is what it is", "it is what it is"),
    "no words": ("", ""),
}


@pytest.mark.parametrize("name", WORDS)
def test_words_with_and_without_a_key(libsq, plain, name):
    words, expected = map(str.split, WORDS[name])
    assert libsq.collapse(words, exponent=3) == expected
    assert libsq.collapse(words, key=plain, exponent=3) == expected


@pytest.mark.parametrize("ending", ["", " THANK", " Thank yo"])
def test_the_first_copy_stays_as_it_was_written(libsq, plain, ending):
    words = f"Thank you. thank you, Thank you! thank you{ending}".split()
    assert libsq.collapse(words, key=plain, exponent=3) == ["Thank", "you."]


def test_the_key_strips_the_punctuation_of_any_script(libsq, plain):
    for loop in ["Well… well «well» well", "¿Qué? qué ¡qué!", "हाँ। हाँ हाँ॥", "“no” no。 `no`"]:
        assert libsq.collapse(loop.split(), plain, exponent=3) == loop.split()[:1]
    assert libsq.collapse(["…", "—", "¿", "1.5", "15", "1,5"], plain) == ["…", "—", "¿", "1.5", "15", "1,5"]


def test_an_empty_key_is_no_word_cut_short(libsq):
    assert libsq.collapse(["no", "no", "no", "!"], key=lambda word: word.strip("!")) == ["no", "!"]


def test_a_string_gives_a_string(libsq):
    text = "1000円です。" + "ご視聴ありがとうございました。" * 9 + "ご視"
    assert libsq.collapse(text, exponent=3, min_length=10) == "1000円です。ご視聴ありがとうございました"


def test_token_ids_are_never_cut_short(libsq):
    tokens = pytest.importorskip("numpy").array([5, 123, 123, 123, 12])
    assert libsq.collapse(tokens, exponent=3) == [5, 123, 12]


def test_no_loop_is_left_and_no_other_letter_is_lost(libsq):
    dice = random.Random(1)
    for _ in range(300):
        text = "".join(dice.choice(["a", "b", "ab", "abc"]) * dice.randrange(5) for _ in range(8))
        result = libsq.collapse(text, exponent=3)
        assert (all_runs(result, exponent=3), set(result)) == ([], set(text))
