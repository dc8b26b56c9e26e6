import numpy as np
import pytest
from dupcodes.channel import InputError, words
from dupcodes.codes.fields import CONWAY, Field
from dupcodes.codes.hamming import Hamming


@pytest.mark.parametrize("q", [2, 7, *CONWAY])
def test_tables_equal_those_of_galois(q):
    import galois

    elements = galois.GF(q, compile="python-calculate").elements
    field = Field(q)
    assert field.add == np.add.outer(elements, elements).tolist()
    assert field.subtract == np.subtract.outer(elements, elements).tolist()
    assert field.multiply == np.multiply.outer(elements, elements).tolist()


@pytest.mark.parametrize(("q", "cause"), [(6, "prime power"), (36, "prime power"), (37, "up to")])
def test_no_field(q, cause):
    with pytest.raises(InputError, match=cause):
        Field(q)


@pytest.mark.parametrize(("q", "n", "perfect"), [(2, 7, True), (4, 5, True), (3, 5, False)])
def test_hamming_corrects_one_letter(q, n, perfect):
    hamming = Hamming(Field(q), n)
    nearest = {word: hamming.correct(word, 1) for word in words(q=q, n=n)}
    coset = set(nearest.values()) - {None}
    assert len(coset) == q ** (n - hamming.r)
    assert (None not in nearest.values()) == perfect
    for word, found in nearest.items():
        close = [x for x in coset if sum(a != b for a, b in zip(x, word, strict=True)) <= 1]
        assert close == ([found] if found else [])
