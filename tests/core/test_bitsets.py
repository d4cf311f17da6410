"""Bitsets in kernels agree with Python's own whole numbers."""

import numba
import numpy as np
from hypothesis import given
from hypothesis import strategies as some

from tba_core.compiled.bitsets import WORDS, count_bits, load_row, no_bits, store_row, words_in_use

words = some.lists(some.just(0) | some.integers(0, 2**64 - 1), min_size=WORDS, max_size=WORDS)


@numba.njit
def combine(table):
    a, b, c = load_row(table, 0), load_row(table, np.int32(1)), load_row(table, np.uint32(2))
    result = no_bits()
    result |= a & b
    result ^= c
    store_row(table, 1, result)
    return count_bits(result), words_in_use(result)


@given(words, words, words)
def test_each_operation_acts_on_every_word_and_on_one_row_only(a, b, c):
    table = np.array([a, b, c], np.uint64)
    expected = [x & y ^ z for x, y, z in zip(a, b, c, strict=True)]
    ones, in_use = combine(table)
    assert table.tolist() == [a, expected, c]
    assert ones == sum(word.bit_count() for word in expected)
    assert in_use == sum(1 << at for at, word in enumerate(expected) if word)
