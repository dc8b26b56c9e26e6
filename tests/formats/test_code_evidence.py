"""Which reading a code file gets: by evidence, with a notice, or none without a flag."""

import random
import re

import numpy as np
import pytest
from dupcodes.channel import InputError
from dupcodes.formats import format_word, read_code

from . import writers

DUAL = "id,index,index2\ns1,ACGT,TTTT\ns2,AAGT,CCCC\n"


@pytest.fixture
def read(tmp_path):
    def read_file(data, q=4, **flags):
        (tmp_path / "code").write_bytes(data if isinstance(data, bytes) else data.encode())
        return read_code(tmp_path / "code", q=q, **flags)

    return read_file


def shown(code):
    return " ".join(format_word(word, dna=code.dna) for word in code.words)


@pytest.mark.parametrize(
    ("text", "expected", "notice"),
    [
        ("0 0 0; 0 0 1", "000 001", ""),
        ("[0, 0, 0,\n 0, 0, 1]", "000001", ""),
        ("[0; 1; 1]", "011", ""),
        (str(np.array([0, 1, 1] * 20)), "011" * 20, ""),
        ("ans =\n\n  2×3 logical array\n\n   0   0   1\n   1   1   1\n", "001 111", "column 1"),
        ("GF([[0, 1],\n    [1, 1]], order=2)", "01 11", ""),
        ("array([[False,  True],\n       [ True,  True]])", "01 11", ""),
        ("> C := [[0, 0, 1], [0, 1, 1]];", "001 011", ""),
        ("sage: G = matrix([[1, 0, 1]])\nsage: C.list()\n[(0, 0, 0), (1, 0, 1)]", "000 101", ""),
        ("G = [1 0 1; 0 1 1];", "101 011", "not their span"),
        ("> b1\nACGT\n> b2\nAAGT", "ACGT AAGT", ""),
        ("0,1,2,3\n0,0,1,1\n", "0123 0011", "--input-format table"),
        ("0,1,2,3,4\n0,0,1,1,0\n", "00110", "header on line 1"),
        ("0,0,1,2\n1,0,1,3", "0012 1013", "--column 2..4"),
        ("0\t0 0 1\n1\t0 1 0", "001 010", "--column 2"),
        ("id,x1,x2,weight\n0,1,2,2\n1,3,0,1", "12 30", "--column x1,x2"),
        ("Best code weight two\n0 0 1 1\n0 1 0 1", "0011 0101", "title"),
        ("message,codeword\n00,000\n01,011", "000 011", "--column codeword"),
        (',0\n0,"(0, 0, 1)"\n1,"(0, 1, 1)"', "001 011", "--column 2"),
        ("Lane,Plate,index\n1,1,ACGT\n2,1,AAGT", "ACGT AAGT", "--column index"),
        ("name,tag,gc\nb1,ACGT,50\nb2,AAGT,25", "ACGT AAGT", "--column tag"),
        ("0\nACGT\nAAGT", "ACGT AAGT", "title"),
        ("TAG\nACG\nAAG", "TAG ACG AAG", ""),
    ],
)
def test_readings_and_their_notices(read, text, expected, notice):
    code = read(text)
    assert shown(code) == expected
    assert notice in " ".join(code.notices) if notice else not code.notices


@pytest.mark.parametrize(
    "text",
    [DUAL, "00 000\n01 011", "> C;\n0011\n0100\n", "x1,x2,x3,group\n0,1,2,2\n1,3,3,3"],
)
def test_a_refusal_names_two_flags_that_give_two_codes(read, text):
    with pytest.raises(InputError) as refusal:
        read(text)
    flags = re.findall(r"--(input-format|column) ([\w,.]+)", str(refusal.value))
    codes = {shown(read(text, **{flag.replace("-", "_"): value})) for flag, value in flags}
    assert len(flags) == len(codes) == 2


@pytest.mark.parametrize(
    ("text", "flags", "expected"),
    [
        (DUAL, {"column": "index,index2"}, "ACGTTTTT AAGTCCCC"),
        (DUAL, {"column": "2,3"}, "ACGTTTTT AAGTCCCC"),
        (DUAL, {"column": "3"}, "TTTT CCCC"),
        ("0,0,1,2\n1,0,1,3", {"column": "2..4"}, "012 013"),
        ("0,1,2,3\n0,0,1,1\n", {"input_format": "table"}, "0011"),
        ("Generator matrix:\n[1 0 1]\n[0 1 1]", {"input_format": "list"}, "101 011"),
    ],
)
def test_flags_choose(read, text, flags, expected):
    assert shown(read(text, **flags)) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[0 0 0, 0 0 1]", "neither one word"),
        ("[0 0 1; 0 1 1]'", "transposed"),
        (repr(np.eye(40, dtype=int)), "abridged"),
        (str(np.arange(8).reshape(2, 2, 2) % 3), "a second list"),
        (str(np.arange(74) % 2), "the rows of a matrix, or one wrapped vector"),
        ("C =\n Columns 1 through 2\n 0 1\n Column 3\n 0\n", "line 2: the matrix is printed in"),
        ("[7, 2, 3] Linear Code over GF(2)\nGenerator matrix:\n[1 0 1]\n", "a generator or check"),
        ("sage: C.parity_check_matrix()\n[1 0 1]\n[0 1 1]\n", "a generator or check"),
        (">>> a\n[[0, 1]]\n>>> b\n[[1, 1]]", "line 3: a command follows the output of another"),
        ("@r1\nACGT\n+\nIIII\n", "FASTQ"),
        ("Tag\nACG\nAAG", "line 1: Tag is a word or a title"),
        ("CAT\nACGTAC\nAAGTCA", "line 1: unequal lengths"),
        (DUAL.replace("AAGT", "NAGT"), "2 columns hold words"),
        ("id,index\ns1,\ns2,AAGT\ns3,ACGT", "line 2: column 2 is empty"),
        ("name,seq\nb1,unknown\nb2,ACGTAC\nb3,AAGTAC", "line 2: "),
        (",x1,x2,x3\n0,0,1,\n1,0,1,2", "line 2: column 4 is empty"),
        ("".join(f"{i},1,{i % 4}\n" for i in range(5)), "is an index, give --column 2,3"),
        (writers.saved(np.save, np.array(["01", ""])), "empty"),
        (writers.saved(np.save, np.zeros((2, 2, 2))), "in one or two dimensions"),
        (writers.saved(np.save, np.array([[0.5, 1]])), "neither one word"),
        (writers.saved(np.savez, np.eye(2)), ".npz"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_refusals_name_the_format_or_the_fault(read, text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read(text)


def test_the_k_of_a_linear_code_is_no_length_of_duplications(read):
    assert read("# n=6 k=4 d=1\n000000").k is None
    assert read("# model=dup k=4 d=1\n000000").k == 4


def test_damage_gives_a_code_or_one_line(read):
    rng = random.Random(0)
    files = [write([[0, 1, 1], [1, 0, 3]]) for write in writers.MATRICES.values()]
    for whole in files + [write(["ACGT", "AAGT"]) for write in writers.STRINGS.values()]:
        for _ in range(15):
            data = bytearray(whole if isinstance(whole, bytes) else whole.encode())
            i = rng.randrange(len(data))
            data[i : i + rng.choice([0, 1, 5, 999])] = rng.choice('019N,;"\n\t []()#>-²').encode()
            try:
                code = read(bytes(data))
            except InputError as error:
                assert len(str(error).splitlines()) == 1
            else:
                assert len(set(map(len, code.words))) == 1
