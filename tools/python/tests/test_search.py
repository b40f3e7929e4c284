"""Every search gives what a scan of the `str` gives, with offsets that slice it."""

import re
from collections import Counter

import pytest

from patforest import Hit, Index, InvalidError, Occurrence, Overlap, StoppedError


def scan(documents, pattern):
    starts = re.compile(f"(?={re.escape(pattern)})")
    return [(name, m.start()) for name, text in documents.items() for m in starts.finditer(text)]


def test_counts_equal_a_scan(index, documents, random_text):
    patterns = [random_text(length) for length in range(1, 8) for _ in range(6)]
    expected = [len(scan(documents, pattern)) for pattern in patterns]
    assert [index.count(pattern) for pattern in patterns] == expected
    assert index.count_each(iter(patterns * 120)) == expected * 120


@pytest.mark.parametrize("pattern", ["山水", "😀\0é", "水😀山é"])
def test_hits_slice_the_text(index, documents, pattern):
    expected = []
    for name, at in scan(documents, pattern):
        text, end = documents[name], at + len(pattern)
        line, before = 1 + text.count("\n", 0, at), text[max(0, at - 3) : at]
        expected.append(Hit(name, at, end, line, pattern, before, text[end : end + 3]))
    assert expected
    assert list(index.find(pattern, context=3)) == expected
    assert list(index.find(pattern, context=3, limit=2)) == expected[:2]
    assert list(index.find(pattern, limit=0)) == []


def test_regex_hits_are_those_of_re(index, documents):
    pattern = "[山水]{2,}é"
    expected = [(n, *m.span()) for n, text in documents.items() for m in re.finditer(pattern, text)]
    assert [(h.doc, h.offset, h.end) for h in index.find(pattern, regex=True)] == expected
    assert index.count_each([pattern, "z+"], regex=True) == [len(expected), 0]


def test_each_syntax_reaches_the_library(tmp_path):
    index = Index.build(tmp_path / "i", ["İ ДОМ red old barn, barns"])
    assert [hit.offset for hit in index.find("дом", ignore_case=True)] == [2]
    assert index.count("barn", word=True) == 1
    assert index.count("r*d barn", wildcard=True) == 1
    assert index.count("red odd", fuzzy=1) == 1
    assert index.count("r*d", wildcard=False, fuzzy=None) == 0
    with pytest.raises(InvalidError, match="only one of"):
        index.count("a", regex=True, fuzzy=1)
    with pytest.raises(TypeError, match="ignorecase"):
        index.find("a", ignorecase=True)


def test_namesakes_in_two_files_keep_their_own_offsets(tmp_path):
    paths = [Index.build(tmp_path / text, [text]).path for text in ["abcdef oak", "山水 oak"]]
    both = Index(*paths)
    assert [(hit.doc, hit.offset) for hit in both.find("oak")] == [("0", 7), ("0", 3)]
    assert [place.offset for place in next(both.repeats()).hits] == [6, 2]


def test_pairs_equal_a_scan(index, documents):
    seconds = set(scan(documents, "😀é"))
    expected = [
        (name, at, at + 2 + gap, gap)
        for name, at in scan(documents, "山水")
        for gap in range(5)
        if (name, at + 2 + gap) in seconds
    ]
    pairs = index.near("山水", "😀é", 4, ordered=True)
    assert [(p.doc, p.offset, p.other_offset, p.gap) for p in pairs] == expected != []


def test_repeats_slice_the_text(index, documents):
    repeats = list(index.repeats(min_length=5, limit=200))
    assert len(repeats) == 200
    for repeat in repeats:
        slices = [documents[place.doc][place.offset : place.end] for place in repeat.hits]
        assert slices == [repeat.text] * repeat.count


def test_range_and_top(index, documents):
    assert [(hit.doc, hit.offset) for hit in index.range("山水", "山氵")] == scan(documents, "山水")
    assert index.count_range("山", "😀") == len(scan(documents, "山") + scan(documents, "水"))
    grams = Counter(t[at : at + 2] for t in documents.values() for at in range(len(t) - 1))
    expected = {gram: n for gram, n in grams.items() if gram[0] == "山" and "\n" not in gram}
    assert {g.text: g.count for g in index.top(chars=2, prefix="山", limit=None)} == expected
    with pytest.raises(InvalidError, match="either chars or words"):
        index.top()


def test_overlap_filter_and_concordance(tmp_path):
    index = Index.build(tmp_path / "i", {"a": "举头望明月\f😀 art", "b": "望明月，低头"})
    spans = [Overlap(1, 5, "头望明月", 1), Overlap(2, 7, "望明月，低", 1)]
    assert list(index.overlap("😀头望明月，低x", 3)) == spans
    assert [hit.doc for hit in index.find_documents(all=["明月"], none=["art"])] == ["b"]
    assert [hit.count for hit in index.find_documents(any=["头", "art"])] == [2, 1]
    assert index.concordance(["art"]) == {"art": [Occurrence("a", 8, 11, 1, 2)]}


def test_a_timeout_stops_a_search(index):
    with pytest.raises(TimeoutError):
        index.count(".a.", regex=True, timeout=0)
    with pytest.raises(TimeoutError):
        index.next("a", words=True, timeout=0)
    hits = index.find(".a.", regex=True, timeout=0)
    with pytest.raises(StoppedError):
        next(hits)
    assert list(hits) == []
    with pytest.raises(InvalidError, match="timeout"):
        index.find("a", timeout=-1)
