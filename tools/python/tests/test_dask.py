"""Shards on a cluster of local processes answer as one index does."""

import os
import pickle
import signal
import time

import dask
import dask.bag
import pytest
from distributed import Client, LocalCluster

from patforest import ExistsError, Index, InvalidError, WrongKindError
from patforest.dask import ShardedIndex


@pytest.fixture(scope="module")
def client():
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    # Even without a dashboard, a scheduler serves HTTP on every interface unless told where.
    quiet = {"dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with LocalCluster(**options, **quiet) as cluster, Client(cluster) as client:
        yield client


@pytest.fixture
def partitions(random_text):
    sizes = [4, 0, 7, 1, 5]
    return [[(f"{p}/{n}", random_text(200)) for n in range(size)] for p, size in enumerate(sizes)]


@pytest.fixture
def check(tmp_path, partitions, random_text):
    def check(sharded, points="char"):
        documents = [document for partition in partitions for document in partition]
        single = Index.build(tmp_path / "single.pat", documents, points=points)
        assert sharded.document_count == single.document_count
        assert sharded.text_bytes == single.text_bytes
        patterns = [random_text(length) for length in range(1, 6) for _ in range(20)]
        assert sharded.count_each(patterns) == single.count_each(patterns)
        assert sharded.count("山.水", regex=True) == single.count("山.水", regex=True) > 0
        for method, arguments, options in [
            ("find", ["山"], {"context": 4}),
            ("find", ["山水"], {"limit": 12}),
            ("find_documents", [], {"all": ["山水"], "none": ["😀😀"]}),
            ("near", ["山", "水", 2], {}),
            ("overlap", [random_text(300) + documents[-1][1][20:90] + documents[0][1], 2], {}),
        ]:
            expected = list(getattr(single, method)(*arguments, **options))
            assert getattr(sharded, method)(*arguments, **options) == expected != []
        assert Index(*sharded.paths).count_each(patterns) == single.count_each(patterns)
        files = [path.name for path in sharded.paths]
        assert sorted(os.listdir(sharded.folder)) == ["manifest.json", *files]

    return check


@pytest.mark.parametrize("points", ["char", "word"])
def test_answers_equal_those_of_one_index(client, tmp_path, partitions, check, points):
    sharded = ShardedIndex.build(tmp_path / "shards", partitions, points=points)
    check(pickle.loads(pickle.dumps(sharded)), points)
    with pytest.raises(InvalidError, match="empty"):
        sharded.count("")


def test_a_worker_is_killed_in_mid_build(client, tmp_path, partitions, check):
    folder, victim = tmp_path / "shards", tmp_path / "victim"

    class Fatal:
        def __init__(self, documents):
            self.documents = documents

        def __iter__(self):
            yield from self.documents[:3]
            if not victim.exists():
                victim.write_text(" ".join(os.listdir(folder)))
                os.kill(os.getpid(), signal.SIGKILL)
            yield from self.documents[3:]

    parts = [*partitions[:2], dask.delayed(Fatal(partitions[2])), *partitions[3:]]
    check(ShardedIndex.build(folder, parts, client=client))
    assert "pat-draft" in victim.read_text()
    assert "manifest" not in victim.read_text()


def test_a_failed_build_resumes_and_notices_changed_input(client, tmp_path, partitions, check):
    folder = tmp_path / "shards"

    def fail_last(earlier):
        while len(list(folder.glob("shard-*"))) < earlier:
            time.sleep(0.01)
        raise ConnectionError

    client.wait_for_workers(2)
    failing = [[("stale", "山水")], *partitions[1:4], dask.delayed(fail_last)(4)]
    with pytest.raises(ConnectionError):
        ShardedIndex.build(folder, failing)
    with pytest.raises(FileNotFoundError, match="no build has finished"):
        ShardedIndex(folder)
    built = {path: path.stat().st_mtime_ns for path in folder.glob("shard-*")}

    sharded = ShardedIndex.build(folder, partitions)
    check(sharded)
    kept = [built.get(path) == path.stat().st_mtime_ns for path in sharded.paths]
    assert kept == [False, True, True, True, False]


def test_a_bag_replaces_a_build_only_when_told(client, tmp_path):
    (tmp_path / "notes.pat").write_text("not a shard")
    ShardedIndex.build(tmp_path, [["old"]])
    bag = dask.bag.from_sequence(["oak", "elm", "ash", "oak"], npartitions=2).map(str.upper)
    with pytest.raises(ExistsError):
        ShardedIndex.build(tmp_path, bag)
    sharded = ShardedIndex.build(tmp_path, bag, overwrite=True)
    assert [hit.doc for hit in sharded.find("OAK")] == ["0:0", "1:1"]
    assert len(list(tmp_path.glob("*.pat"))) == 3


def test_what_is_not_ours_is_refused(client, tmp_path):
    with pytest.raises(TypeError, match="partition 0 is one str"):
        ShardedIndex.build(tmp_path, ["a text where a partition belongs"])
    (tmp_path / "manifest.json").write_text('{"name": "an app"}')
    with pytest.raises(WrongKindError):
        ShardedIndex.build(tmp_path, [["a"]], overwrite=True)
