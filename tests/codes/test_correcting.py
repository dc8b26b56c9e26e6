"""Theorem 26 and its repair, on both sides of k = 5."""

from collections import defaultdict

import pytest
from dupcodes.channel import ball
from dupcodes.codes import bounds, class_sizes, construction, constructions_for
from dupcodes.verify import check_code

pytestmark = pytest.mark.filterwarnings("ignore:Theorem 26 is false")
REPAIRED = "theorem-26-repaired"


def word_of(text):
    return tuple(map(int, text))


def class_holding(word, name, q, k):
    cell = {"q": q, "k": k, "n": len(word)}
    names = (class_ for class_, size in class_sizes(name, **cell).items() if size)
    return next(code for c in names if word in (code := construction(name, **cell, class_=c)))


def collisions(code, sent):
    """Decode every root that these words reach; count the roots that two of them reach."""
    senders = defaultdict(list)
    for word in sent:
        for received in ball(word, "1s-correct", q=code.q, k=code.k):
            senders[received].append(word)
    for received, (word, *others) in senders.items():
        assert code.correct(received) == (None if others else word)
    return sum(len(words) > 1 for words in senders.values())


@pytest.mark.parametrize("name", ["theorem-26", REPAIRED])
@pytest.mark.parametrize(("k", "n"), [(5, 11), (6, 12)])
def test_every_word_through_every_error(name, k, n):
    code = construction(name, q=2, k=k, n=n)
    assert collisions(code, code) == 0


def test_every_error_where_the_false_theorem_shows():
    stated = construction("theorem-26", q=2, k=6, n=17)
    conflict = check_code(stated, "1s-correct", q=2, k=6).conflict
    first, second = conflict.first, conflict.second
    repaired = class_holding(first, REPAIRED, 2, 6)
    assert second not in repaired
    assert check_code(repaired, "1s-correct", q=2, k=6).valid
    # Words that collide share their head, so one head holds all the rivals of its words.
    assert collisions(stated, [word for word in stated if word[:6] == first[:6]])
    assert not collisions(repaired, [word for word in repaired if word[:6] == first[:6]])


@pytest.mark.parametrize(
    ("q", "k", "n", "size", "word"),
    [
        (2, 4, 12, 98, "101001001111"),
        (2, 5, 13, 330, "1010111111001"),
        (2, 6, 17, 2960, "10101000100111011"),
        (2, 7, 40, 8626820290, "1010101111100000111011010000110011111111"),
        (3, 5, 11, 6120, "20000201012"),
        (4, 3, 23, 53451535392, "22201300201310003322233"),
        (4, 5, 13, 1005840, "2222200112103"),
    ],
)
def test_theorem_26_keeps_its_released_words(q, k, n, size, word):
    code = construction("theorem-26", q=q, k=k, n=n)
    assert (code.class_name, code.size, code.encode(size * 2 // 3)) == ("0", size, word_of(word))
    assert code.decode(word_of(word)) == size * 2 // 3


@pytest.mark.parametrize(
    ("q", "k", "n", "class_name", "size", "word"),
    [
        (2, 5, 13, "0,1", 168, "1010110000011"),
        (2, 6, 17, "0,3", 1072, "10110010101011000"),
        (4, 7, 16, "0,2", 37698048, "2222222001230011"),
    ],
)
def test_the_repair_keeps_its_words(q, k, n, class_name, size, word):
    code = construction(REPAIRED, q=q, k=k, n=n)
    assert (code.class_name, code.size) == (class_name, size)
    assert code.encode(size * 2 // 3) == word_of(word)


def test_two_codewords_that_fit_are_an_error(cli):
    code = "theorem-26 -q 4 -k 5 -n 13"
    assert cli(f"encode {code} 4915").out == "0001100000132\n"
    run = cli(f"decode {code} 000110000113200132")
    assert (run.status, run.out) == (1, "")
    sent = word_of("0001100000132")
    assert class_holding(sent, REPAIRED, 4, 5).correct(word_of("000110000113200132")) == sent


def test_the_false_theorem_warns(cli):
    with pytest.warns(UserWarning, match=REPAIRED):
        construction("theorem-26", q=2, k=5, n=10)
    run = cli("construct theorem-26 -q 2 -k 5 -n 10 --json")
    assert (run.status, run.json["sound"], run.err.count("\n")) == (0, False, 1)
    assert not cli("construct theorem-26 -q 2 -k 4 -n 10").err
    assert not cli(f"construct {REPAIRED} -q 2 -k 5 -n 10").err


@pytest.mark.parametrize("model", ["1s-correct", "1nd-correct"])
@pytest.mark.parametrize("k", [4, 5, 6])
def test_nothing_rests_on_the_false_theorem(model, k):
    cell = {"q": 2, "k": k, "n": 17}
    families = {code.name for code in constructions_for(model, **cell)}
    sound = {bound.name for bound in bounds.bounds_for(model, **cell) if bound.sound}
    assert ("theorem-26" in families) == ("theorem-26-mean" in sound) == (k == 4)
    assert REPAIRED in families
    assert f"{REPAIRED}-mean" in sound


def test_the_repair_costs_nothing_where_the_theorem_holds():
    cell = {"q": 3, "k": 4, "n": 8}
    assert list(construction(REPAIRED, **cell)) == list(construction("theorem-26", **cell))
