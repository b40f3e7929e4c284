"""Threads, forks, pickles and Ctrl-C."""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import textwrap
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from patforest import Index, IndexWriter, LockedError


def run_script(folder, script):
    script = "import os, signal, sys, threading, patforest\n" + textwrap.dedent(script)
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=folder, capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_threads_share_a_reader_and_a_writer(index):
    expected = list(index.find("山水"))
    with IndexWriter.open(index.path) as writer, ThreadPoolExecutor(4) as pool:

        def work(number):
            writer.add(str(number), "whale")
            if number % 8 == 0:
                writer.commit()
            return list(index.find("山水"))

        assert list(pool.map(work, range(24))) == [expected] * 24
    assert index.refresh().count("whale") == 24


def test_a_reader_pickles_by_absolute_path(index, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Index.build("other.pat", ["山水"])
    pickled = pickle.dumps(Index("index.pat", "other.pat", cache=1 << 20))
    monkeypatch.chdir("/")
    copy = pickle.loads(pickled)
    assert len(pickled) < 1000
    assert copy.count("山水") == index.count("山水") + 1
    assert copy.cache_stats().loads > 0


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_a_pool_of_processes_takes_readers_and_returns_errors(index, start):
    with multiprocessing.get_context(start).Pool(1) as pool:
        assert pool.map(index.count, ["a", "山"]) == index.count_each(["a", "山"])
        with pytest.raises(LookupError) as missing:
            pool.map(index.text, ["missing"])
    assert missing.value.path == index.path


def test_a_forked_child_leaves_its_parents_work_alone(index, tmp_path):
    script = """
        index = patforest.Index("index.pat")
        hits, writer = index.find("a"), patforest.IndexWriter.create("new.pat")
        writer.add("name", "whale")
        if os.fork() == 0:
            for call in [hits.__next__, writer.commit]:
                try:
                    call()
                except patforest.InvalidError:
                    print("refused")
            print(sum(1 for _ in index.find("a")))
            del hits, writer, call
            sys.exit()
        os.wait()
        writer.close()
        print(patforest.Index("new.pat").count("whale"))
    """
    assert run_script(tmp_path, script) == ["refused", "refused", str(index.count("a")), "1"]


def test_ctrl_c_ends_endless_work(index, tmp_path):
    script = """
        import itertools
        signal.signal(signal.SIGINT, signal.default_int_handler)
        index = patforest.Index("index.pat")
        # Neither runs any Python code, so only the module can hear the signal.
        for work in [
            lambda: patforest.Index.build("endless.pat", itertools.repeat("a")),
            lambda: index.count_each(itertools.repeat(".a."), regex=True),
        ]:
            threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
            try:
                work()
            except KeyboardInterrupt:
                print("interrupted")
        print(index.count("a"))
    """
    assert run_script(tmp_path, script) == ["interrupted", "interrupted", str(index.count("a"))]
    assert os.listdir(tmp_path) == ["index.pat"]


def test_an_interrupted_commit_changes_nothing(index, random_text):
    def interrupt(progress):
        assert progress.done < progress.total
        signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    writer = IndexWriter.open(index.path, memory=1, on_progress=interrupt)
    writer.add("large", random_text(100_000) * 200)
    with pytest.raises(KeyboardInterrupt):
        writer.commit()
    signal.signal(signal.SIGINT, previous)
    assert writer.closed
    # The lock is held to the end of the segment that was being sorted.
    for _ in range(6000):
        try:
            IndexWriter.open(index.path).abort()
            break
        except LockedError:
            time.sleep(0.01)
    else:
        pytest.fail("the file is still locked")
    assert not index.refresh().has_document("large")
