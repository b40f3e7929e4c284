"""Writing, opening and closing, and what goes wrong on the way."""

import gzip
import os

import pytest

import patforest
from patforest import Changes, Index, IndexWriter, Lexicon


def test_any_iterable_builds(tmp_path):
    lines = Index.build(str(tmp_path / "lines"), (f"line {n}" for n in range(5000)))
    assert (lines.document_count, lines.text("4999")) == (5000, "line 4999")
    pairs = Index.build(tmp_path / "pairs", [("a", "山"), ["b", ""]], points="word")
    assert [(d.doc, d.bytes) for d in pairs.documents()] == [("a", 3), ("b", 0)]
    assert (pairs.points, pairs.text_bytes) == ("word", 3)
    assert (pairs.has_document("b"), pairs.has_document("c")) == (True, False)
    assert Index.build(tmp_path / "empty", []).count("a") == 0


@pytest.mark.parametrize(
    ("documents", "error"),
    [
        ("one string", TypeError),
        ([b"by"], TypeError),
        ([None], TypeError),
        ([("name", 1)], TypeError),
        (["fine", "lone \ud800"], UnicodeEncodeError),
        ((1 // n * "a" for n in [1, 0]), ZeroDivisionError),
    ],
)
def test_a_failed_build_leaves_nothing(tmp_path, documents, error):
    with pytest.raises(error):
        Index.build(tmp_path / "index", documents)
    assert os.listdir(tmp_path) == []


def test_readers_keep_their_commit(index):
    with IndexWriter.open(index.path) as writer:
        writer.add("doc 1", "whale")
        writer.remove("doc 2")
        assert writer.commit() == Changes(added=1, replaced=1, duplicates=0, removed=1)
        writer.add("new", "whale")
        assert (index.count("whale"), index.refresh().count("whale")) == (0, 1)
        with pytest.raises(patforest.LockedError):
            IndexWriter.open(index.path)
    assert index.refresh().count("whale") == 2


def test_an_exception_discards_what_was_not_committed(index):
    with pytest.raises(ZeroDivisionError), IndexWriter.open(index.path) as writer:
        writer.add("kept", "whale")
        writer.compact()
        writer.add("lost", "whale")
        raise ZeroDivisionError
    assert writer.closed
    assert index.refresh().count("whale") == 1
    with pytest.raises(ValueError, match="closed"):
        writer.add("late", "whale")


def test_a_closed_reader_refuses_but_its_searches_finish(index):
    hits, count = index.find("a"), index.count("a")
    index.close()
    for call in [index.count, index.find, index.next, index.score, index.text]:
        with pytest.raises(ValueError, match="closed"):
            call("a")
    assert sum(1 for _ in hits) == count


def test_errors_are_those_that_python_has(index, tmp_path):
    with pytest.raises(FileNotFoundError) as missing:
        Index(tmp_path / "missing")
    assert missing.value.filename == str(tmp_path / "missing")
    with pytest.raises(FileExistsError) as exists:
        Index.build(index.path, [])
    assert exists.value.path == index.path
    with pytest.raises(patforest.WrongKindError, match="text index, not a lexicon"):
        Lexicon(index.path)
    with pytest.raises(LookupError):
        index.text("missing")
    for pattern in ["", "\ud800", "a" * 300_000]:
        with pytest.raises(ValueError):
            index.count(pattern)
    with pytest.raises(ValueError, match="points is one of"):
        IndexWriter.create(tmp_path / "new", points="letter")


def test_damage_is_an_error(index, tmp_path):
    patforest.verify(index.path)
    assert patforest.describe(index.path)["kind"] == "text index"
    data = bytearray(index.path.read_bytes())
    data[data.index(index.text("doc 3").encode()) + 20_000] ^= 1
    (tmp_path / "damaged").write_bytes(data)
    with pytest.raises(patforest.DamagedError):
        patforest.verify(tmp_path / "damaged")
    with pytest.raises(patforest.DamagedError):
        Index(tmp_path / "damaged").text("doc 3")


def test_a_path_need_not_be_utf8(tmp_path):
    path = tmp_path / os.fsdecode(b"caf\xe9.pat")
    assert Index.build(path, ["a"]).path == path


def test_progress_is_reported(tmp_path):
    reports = []
    Index.build(tmp_path / "index", ["banana"], on_progress=reports.append)
    assert reports[-1].done == reports[-1].total > 0


def test_files_are_read_as_the_command_line_reads_them(tmp_path):
    records = tmp_path / "posts.jsonl.gz"
    records.write_bytes(gzip.compress('{"id": "x", "body": "山"}\nbad\n'.encode()))
    with pytest.warns(patforest.InputWarning, match="posts.jsonl"):
        read = list(patforest.read_documents(records, field="body", id_field="id", skip_bad=True))
    assert read == [("x", "山")]
    with pytest.raises(patforest.InvalidError) as malformed:
        list(patforest.read_documents(records, field="body"))
    assert malformed.value.line == 2

    (tmp_path / "list").write_bytes("pear\t5\r\nfig\t2\r\n".encode("utf-8-sig"))
    assert list(patforest.read_words(tmp_path / "list")) == [("pear", 5), ("fig", 2)]
    (tmp_path / "pairs").write_bytes("cafe\tcafé\n".encode("latin-1"))
    assert list(patforest.read_pairs(tmp_path / "pairs", encoding="latin1")) == [
        ("cafe", "café", 1)
    ]
    assert list(patforest.read_documents(tmp_path / "list")) == [
        (str(tmp_path / "list"), "pear\t5\nfig\t2\n")
    ]
