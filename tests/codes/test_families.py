"""One set of laws, run over every family."""

import random
from collections import defaultdict
from functools import cache, reduce
from itertools import islice, product

import pytest
from dupcodes.channel import (
    InputError,
    antiderivative,
    ball,
    cone,
    derivative,
    duplicate,
    irreducible_words,
    is_irreducible,
    rll_words,
    root,
    words,
)
from dupcodes.channel.models import MODELS
from dupcodes.codes import (
    bounds,
    class_sizes,
    construction,
    construction_1,
    constructions_for,
    counting,
    mutate,
)
from dupcodes.codes.catalogue import shared_family
from dupcodes.codes.fields import Field
from dupcodes.verify import check_code

SMALL = [(2, 2, 2), (2, 2, 7), (2, 2, 8), (2, 3, 8), (2, 4, 9), (3, 2, 5), (3, 3, 6), (4, 2, 4)]
GRID = [
    *(
        (name, *cell)
        for name in ("duplication", "construction-2", "parity-moment", "weight-moment")
        for cell in [*SMALL, (2, 1, 4), (3, 1, 4), (6, 2, 3)]
    ),
    *(("construction-4", *cell) for cell in [*SMALL, (5, 2, 3)]),
    *(("theorem-26", *cell) for cell in [*SMALL[1:], (2, 3, 10), (2, 4, 10), (5, 2, 4)]),
    ("theorem-26-repaired", 3, 2, 4),
    *(("construction-3", *cell) for cell in [(2, 2, 10), (2, 2, 15), (2, 3, 18), (3, 2, 12)]),
]
field_of = cache(Field)


def classes(name, q, k, n):
    sizes = class_sizes(name, q=q, k=k, n=n)
    return [construction(name, q=q, k=k, n=n, class_=c) for c, size in sizes.items() if size]


def word_of(text):
    return tuple(map(int, text))


def zero_checks(z, k):
    p = next(p for p in (k, k + 1) if p % 2)
    blocks = [z[i : i + k] for i in range(0, len(z), k)]
    zeros = [sum(b.count(0) for t, b in enumerate(blocks, 1) if t % 4 == r) for r in range(4)]
    return (zeros[0] + 2 * zeros[2]) % p, (zeros[1] + 2 * zeros[3]) % p


def syndrome(word, field):
    q = field.q
    r = next(r for r in range(1, 9) if (q**r - 1) // (q - 1) >= len(word))
    columns = [v for v in product(range(q), repeat=r) if next(filter(None, v), 0) == 1]
    total = 0
    for row in range(r):
        products = (field.multiply[a][h[row]] for a, h in zip(word, columns, strict=False))
        total = total * q + reduce(lambda a, b: field.add[a][b], products)
    return total


def class_by_definition(name, x, q, k):
    """The class of an irreducible word, straight from the manual; None if it has none."""
    z = derivative(x, q=q, k=k)[k:]
    moment = sum(i // k for i, letter in enumerate(z) if letter)
    if name == "parity-moment":
        return sum(x) % q, moment % k
    if name == "weight-moment":
        return (len(z) - z.count(0)) % 3, moment % k
    if name == "construction-2":
        return zero_checks(z, k)
    field = field_of(q)
    if name == "construction-4":
        return (*zero_checks(z, k), syndrome(field.derivative(x, k=k), field))
    in_w = all(z[i : i + k].count(0) <= k - 2 for i in range(len(z) - k + 1))
    modulus = next(m for m in range(1, k) if all(t % m for t in range(3, k - 1)))
    label = (syndrome(x, field), moment % modulus)
    return label[: 1 + name.endswith("repaired")] if in_w else None


@pytest.mark.parametrize(
    ("name", "q", "k", "n"),
    [row for row in GRID if row[0] not in ("duplication", "construction-3")]
    + [("construction-2", 2, 2, 13), ("construction-4", 9, 2, 3), ("theorem-26", 8, 2, 4)]
    + [("theorem-26-repaired", 2, 5, 12), ("theorem-26-repaired", 2, 6, 13)],
)
def test_classes_equal_their_definition(name, q, k, n):
    expected = defaultdict(set)
    for x in irreducible_words(q=q, k=k, n=n):
        if label := class_by_definition(name, x, q, k):
            expected[",".join(map(str, label))].add(x)
    assert {code.class_name: set(code) for code in classes(name, q, k, n)} == expected


@pytest.mark.parametrize(("name", "q", "k", "n"), GRID)
def test_every_class_is_a_code_and_ranks_in_order(name, q, k, n):
    hamming = name.startswith(("construction-4", "theorem-26"))
    for code in classes(name, q, k, n):
        listed = list(code)
        assert check_code(listed, code.model, q=q, k=k).valid
        assert listed == list(map(code.encode, range(code.size)))
        assert all(word in code for word in listed)
        assert [code.decode(word) for word in listed] == list(range(code.size))
        derived = [
            field_of(q).derivative(x, k=k) if hamming else derivative(x, q=q, k=k) for x in listed
        ]
        if name == "construction-3":
            derived = [z[:k] + z[5 * k :] for z in derived]
        assert derived == sorted(derived)


@pytest.mark.parametrize(("name", "q", "k", "n"), [row for row in GRID if row[1] ** row[3] < 300])
def test_decoder_on_every_error_pattern(name, q, k, n):
    for code in classes(name, q, k, n):
        model = MODELS[code.model]
        for word in code:
            clean = cone(word, "dup", q=q, k=k, depth=2)
            for received in clean | cone(word, code.model, q=q, k=k, depth=model.depth):
                harmless = model.goal == "correct" or root(received, k=k) == word
                assert code.correct(received) == (word if harmless else None)


@pytest.mark.parametrize(("name", "q", "k", "n"), [row for row in GRID if row[1] ** row[3] >= 300])
def test_decoder_on_every_reachable_root(name, q, k, n):
    for code in classes(name, q, k, n):
        correcting = MODELS[code.model].goal == "correct"
        for word in code:
            for received in ball(word, code.model, q=q, k=k) if name != "duplication" else [word]:
                harmless = correcting or received == word
                assert code.correct(received) == (word if harmless else None)


@pytest.mark.parametrize(
    ("name", "q", "k", "n", "longest"),
    [
        ("duplication", 2, 2, 6, 10),
        ("duplication", 3, 1, 3, 5),
        ("parity-moment", 2, 2, 6, 10),
        ("construction-3", 2, 2, 11, 13),
        ("theorem-26", 2, 2, 5, 11),
        ("theorem-26", 2, 3, 6, 12),
        ("theorem-26", 3, 2, 4, 8),
    ],
)
def test_a_word_that_no_codeword_produces_is_an_error(name, q, k, n, longest):
    code = construction(name, q=q, k=k, n=n)
    model = code.model if MODELS[code.model].goal == "correct" else "dup"
    depth = (longest - n) // k
    sender = {y: x for x in code for y in cone(x, model, q=q, k=k, depth=depth)}
    for length in range(longest + 1):
        for received in words(q=q, n=length):
            assert code.correct(received) == sender.get(received)


@pytest.mark.parametrize(("q", "k", "n"), [(2, 2, 9), (3, 2, 6), (2, 3, 10), (3, 1, 5)])
def test_duplication_has_one_word_for_each_root(q, k, n):
    roots = {root(word, k=k) for word in words(q=q, n=n)}
    code = construction("duplication", q=q, k=k, n=n)
    assert sorted(root(word, k=k) for word in code) == sorted(roots)
    assert sum(word in code for word in words(q=q, n=n)) == code.size


@pytest.mark.parametrize(("q", "k", "n"), [(2, 2, 19), (3, 2, 13), (2, 3, 21), (2, 4, 25)])
def test_construction_3_lies_in_class_0_0(q, k, n):
    code = construction("construction-3", q=q, k=k, n=n)
    assert code.size == bounds.irreducible_count(q=q, k=k, n=n - 4 * k)
    for word in code:
        assert is_irreducible(word, k=k)
        assert zero_checks(derivative(word, q=q, k=k)[k:], k) == (0, 0)


def test_construction_3_as_printed_is_no_code():
    with pytest.warns(UserWarning, match="can miss an error"):
        code = construction("construction-3-printed", q=3, k=2, n=13)
    pair = [word_of("0011122001121"), word_of("0011122001122")]
    assert all(word in code for word in pair)
    assert not check_code(pair, "1nd", q=3, k=2).valid
    assert code.name not in [other.name for other in constructions_for("1nd", q=3, k=2, n=13)]


@pytest.mark.parametrize(
    ("q", "k", "sent", "received"), [(2, 2, "0011", "00010011"), (3, 2, "001100", "02101100")]
)
def test_theorem_26_decodes_what_the_papers_proof_misses(q, k, sent, received):
    (code,) = (code for code in classes("theorem-26", q, k, len(sent)) if word_of(sent) in code)
    assert code.correct(word_of(received)) == word_of(sent)


def test_construction_1_splits_any_set_and_detects_a_switch():
    strings = list(words(q=2, n=9))
    split = construction_1(strings, k=3)
    assert sorted(z for part in split.values() for z in part) == strings
    assert all(zero_checks(z, 3) == label for label, part in split.items() for z in part)
    pair = [(1, 1, 0, 0, 0, 1), (0, 0, 0, 1, 1, 1)]
    assert len(construction_1(pair, k=3)) == 2


def test_construction_2_is_construction_1_on_rll():
    tails = construction_1(rll_words(q=3, k=2, n=5), k=2)[0, 1]
    expected = {antiderivative(y + z, q=3, k=2) for y in words(q=3, n=2) for z in tails}
    assert set(construction("construction-2", q=3, k=2, n=7, class_=(0, 1))) == expected


@pytest.mark.parametrize(
    ("q", "k", "n", "sizes"),
    [
        (2, 2, 12, [576, 928, 120, 144, 128]),
        (2, 3, 14, [7416, 8832, 1040, 1312, 912]),
        (2, 4, 15, [23840, 25696, 2144, 3080, 2336]),
        (3, 2, 9, [11016, 12717, 2952, 1944, 2592]),
        (3, 3, 9, [17496, 18225, 3888, 2754, 3888]),
        (4, 2, 8, [49680, 53392, 16848, 8144, 15552]),
        (4, 3, 8, [62976, 64000, 15552, 9072, 15552]),
    ],
)
def test_sizes_equal_a_separate_enumeration(q, k, n, sizes):
    names = "duplication", "construction-2", "parity-moment", "weight-moment"
    found = [construction(name, q=q, k=k, n=n).size for name in names]
    assert [bounds.irreducible_count(q=q, k=k, n=n), *found] == sizes
    assert bounds.duplication_optimum(q=q, k=k, n=n) == sizes[1]


@pytest.mark.parametrize("q", [2, 3, 4, 5, 7, 8, 9])
def test_construction_4_partitions_irr_over_every_small_field(q):
    sizes = class_sizes("construction-4", q=q, k=2, n=11)
    assert sum(sizes.values()) == bounds.irreducible_count(q=q, k=2, n=11)
    code = construction("construction-4", q=q, k=2, n=11)
    assert code.class_name == max(sizes, key=sizes.get)
    word = code.encode(code.size // 2)
    assert not any(y in code for y in ball(word, code.model, q=q, k=2) - {word})


def test_a_thinned_table_ranks_like_a_full_one(monkeypatch):
    def listed():
        shared_family.cache_clear()
        code = construction("theorem-26", q=3, k=3, n=11)
        sample = [code.encode(message) for message in range(0, code.size, 97)]
        return sample, list(map(code.decode, sample)), list(islice(code, 20))

    full = listed()
    monkeypatch.setattr(counting, "FULL_TABLE_BYTES", 0)
    assert listed() == full


@pytest.mark.parametrize(
    ("name", "n"),
    [
        ("duplication", 1000),
        ("construction-2", 1000),
        ("construction-3", 1000),
        ("parity-moment", 1000),
        ("weight-moment", 1000),
        ("construction-4", 128),
        ("theorem-26", 128),
        ("theorem-26", 88),  # a length of Theorem 28
    ],
)
def test_long_round_trips(name, n):
    code = construction(name, q=4, k=3, n=n)
    message = random.Random(n).randrange(code.size)
    word = code.encode(message)
    assert code.decode(mutate(word, "dup", q=4, k=3, duplications=1000).word) == message
    for seed in range(20):
        received = mutate(word, code.model, q=4, k=3, duplications=1000, seed=seed).word
        harmless = MODELS[code.model].goal == "correct" or root(received, k=3) == word
        assert code.correct(received) == (word if harmless else None)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("q", "k", "n"), [(2, 2, 10), (3, 2, 5), (6, 2, 3), (3, 1, 4), (2, 3, 3)])
def test_constructions_for_a_model_are_codes_for_it(model, q, k, n):
    codes = constructions_for(model, q=q, k=k, n=n)
    assert codes or model.endswith("correct")
    assert all(check_code(code, model, q=q, k=k).valid for code in codes)


def test_constructions_for_skips_what_is_slow_to_count():
    assert [code.name for code in constructions_for("1s-detect", q=4, k=3, n=2000)] == [
        "parity-moment",
        "end-moment",
        "discovered",
    ]
    assert constructions_for("dup", q=4, k=3, n=10**30) == []


@pytest.mark.parametrize(
    ("name", "class_name", "word"),
    [
        ("duplication", "0", "00010203103011"),
        ("construction-2", "0,0", "00010201022331"),
        ("construction-3", "0", "10213203002202"),
        ("construction-4", "0,0,16", "00020103001221"),
        ("theorem-26", "0", "00120332103220"),
        ("parity-moment", "0,0", "00010201232131"),
        ("weight-moment", "1,1", "00010212220020"),
    ],
)
def test_stored_messages_keep_their_meaning(name, class_name, word):
    code = construction(name, q=4, k=2, n=14)
    assert (code.class_name, code.encode(1000)) == (class_name, word_of(word))


def test_membership_and_decoding_of_odd_words():
    code = construction("parity-moment", q=2, k=2, n=6)
    word = code.encode(0)
    assert list(word) in code
    assert duplicate(word, 0, k=2) not in code
    assert (*word[:-1], word[-1] + 2) not in code
    assert code.decode(()) is None
    with pytest.raises(InputError, match="the letter 2"):
        code.decode((0, 1, 2))
    with pytest.raises(InputError, match="must be an integer"):
        code.encode(1.0)
