"""Builds and counts from Python beside infini-gram, SQLite FTS5, the fm-index crate and ripgrep.

Usage: python benches/peers.py [english|source] [PEER...]

It needs `pip install ./tools/python infini-gram==2.6.0 numpy`, `cargo build --release --workspace`
and `rg`. All sides index the same documents, and those that count occurrences must agree.
On the source set, `infini_gram` takes over 45 minutes and `fm_index` over 23 GB of memory.
"""

import importlib
import json
import os
import random
import resource
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import patforest

HERE = Path(__file__).resolve().parent
PATTERNS = 5000
PATTERN_CHARS = 16

# It imports `transformers` even for byte tokens, which need none: that time is not held against it.
INDEXER = """
import sys, unittest.mock
sys.modules["transformers"] = unittest.mock.Mock()
from infini_gram.indexing import main
main()
"""

T = TypeVar("T")


def clocked(work: Callable[[], T]) -> tuple[T, float, float]:
    """What `work` gives, its seconds, and the processor seconds of it and of its children."""
    start, used = time.perf_counter(), sum(os.times()[:4])
    return work(), time.perf_counter() - start, sum(os.times()[:4]) - used


@dataclass
class Task:
    """One set, with a document in each line of `records`."""

    path: Path
    records: Path
    size: int
    patterns: list[str]
    counts: list[int] | None = None
    ours: float | None = None

    def documents(self) -> Iterator[str]:
        with self.records.open(encoding="utf-8") as lines:
            yield from (json.loads(line)["text"] for line in lines)

    def agree(self, counts: list[int]) -> None:
        self.counts = self.counts or counts
        if counts != self.counts:
            sys.exit("the counts differ")

    def exact(self, count_all: Callable[[], list[int]]) -> float:
        """The seconds of a count, in the best of three passes."""
        self.agree(count_all())
        return min(clocked(count_all)[1] for _ in range(3)) / len(self.patterns)

    def roughly(self, search: Callable[[str], object], patterns: int) -> float:
        """The same for a peer that is too slow for all patterns, and counts something else."""
        passes = (clocked(lambda: [*map(search, self.patterns[:patterns])]) for _ in range(2))
        return min(seconds for _, seconds, _ in passes) / patterns

    def report(self, name: str, build: tuple[float, float], size: int, count: float) -> None:
        self.ours = self.ours or count
        cells = [f"{seconds:.1f} s" for seconds in build] + [f"{size / self.size:.2f}×"]
        cells += [f"{count * 1e6:,.1f} µs", f"{count / self.ours:,.1f}×"]
        print("|", name, "|", " | ".join(cells), "|", flush=True)


def ours(task: Task, work: Path) -> None:
    index, wall, used = clocked(lambda: patforest.Index.build(work / "i.pat", task.documents()))
    single = task.exact(lambda: [index.count(pattern) for pattern in task.patterns])
    task.report("patforest", (wall, used), index.path.stat().st_size, single)


def infini_gram(task: Task, work: Path) -> None:
    files, _ = resource.getrlimit(resource.RLIMIT_NOFILE)
    options = {"data_dir": task.records.parent, "save_dir": work, "token_dtype": "u8"}
    flags = [f"--{name}={value}" for name, value in {**options, "mem": 8, "ulimit": files}.items()]
    command = [sys.executable, "-c", INDEXER, *flags]
    _, wall, used = clocked(lambda: subprocess.run(command, check=True, capture_output=True))
    size = sum(path.stat().st_size for path in work.iterdir())
    module: Any = importlib.import_module("infini_gram.engine")
    tokens = [list(pattern.encode()) for pattern in task.patterns]

    def count(**options: int) -> float:
        engine = module.InfiniGramEngine(
            str(work), eos_token_id=0, vocab_size=255, token_dtype="u8", **options
        )
        return task.exact(lambda: [engine.count(ids)["count"] for ids in tokens])

    task.report("`infini-gram`", (wall, used), size, count())
    depths = {f"{part}_prefetch_depth": 0 for part in ["ds", "sa", "od"]}
    task.report("`infini-gram`, prefetching off", (wall, used), size, count(**depths))


def fts5(task: Task, work: Path) -> None:
    database = sqlite3.connect(work / "i.db")

    def build() -> None:
        tokenizer = "tokenize = 'trigram case_sensitive 1'"
        database.execute(f"CREATE VIRTUAL TABLE docs USING fts5(text, {tokenizer})")
        database.executemany("INSERT INTO docs VALUES (?)", ([text] for text in task.documents()))
        database.commit()

    def rows(pattern: str) -> object:
        phrase = '"' + pattern.replace('"', '""') + '"'
        return database.execute("SELECT count(*) FROM docs(?)", [phrase]).fetchone()

    _, wall, used = clocked(build)
    size = (work / "i.db").stat().st_size
    task.report("SQLite FTS5 trigram", (wall, used), size, task.roughly(rows, 50))
    database.close()


def fm_index(task: Task, work: Path) -> None:
    with (work / "text").open("w", encoding="utf-8") as text:
        text.writelines(f"{document}\x01" for document in task.documents())
    (work / "patterns").write_text(json.dumps(task.patterns))
    command = [HERE.parent / "target/release/fm", work / "text", work / "patterns"]
    printed, _, used = clocked(lambda: subprocess.check_output(command))
    result = json.loads(printed)
    task.agree(result["counts"])
    task.report(
        "`fm-index`", (result["build"], used), result["bytes"], result["seconds"] / PATTERNS
    )


def ripgrep(task: Task, _: Path) -> None:
    def scan(pattern: str) -> object:
        command = ["rg", "-uuF", "--count-matches", "-e", pattern, str(task.path)]
        return subprocess.run(command, stdout=subprocess.PIPE, check=False)

    task.report("`rg`", (0, 0), task.size, task.roughly(scan, 10))


def draw_patterns(documents: list[str]) -> list[str]:
    """Seeded substrings of lines. One in ten has its last character changed, so may be absent."""
    rng = random.Random(1)
    patterns: list[str] = []
    for text in rng.choices(documents, [*map(len, documents)], k=10 * PATTERNS):
        pattern = text[(start := rng.randrange(len(text))) : start + PATTERN_CHARS]
        if len(pattern) == PATTERN_CHARS and "\n" not in pattern:
            patterns.append(pattern if len(patterns) % 10 else pattern[:-1] + "q")
    return patterns[:PATTERNS]


def prepare(name: str, folder: Path) -> Task:
    """A document is a paragraph of the English set, or a file of the source set."""
    path = HERE / "data" / ("english.txt" if name == "english" else name)
    if not path.exists():
        sys.exit(f"{path} is missing: run benches/get-data.sh")
    if path.is_dir():
        files = sorted(file for file in path.rglob("*") if file.is_file())
        documents = [file.read_text("utf-8", errors="replace") for file in files]
    else:
        documents = path.read_text("utf-8").split("\n\n")
    with (folder / "documents.jsonl").open("w") as records:
        records.writelines(json.dumps({"text": text}) + "\n" for text in documents)
    size = sum(len(text.encode()) for text in documents)
    return Task(path, folder / "documents.jsonl", size, draw_patterns(documents))


def main(name: str = "english", *chosen: str) -> None:
    peers = {peer.__name__: peer for peer in (infini_gram, fts5, fm_index, ripgrep)}
    with tempfile.TemporaryDirectory(dir=HERE / "data") as folder:
        task = prepare(name, Path(folder))
        print("| | Build | Its processor time | Size, text included | Count | Times ours |")
        print("|---|--:|--:|--:|--:|--:|")
        for side in [ours, *(peers[peer] for peer in chosen or peers)]:
            with tempfile.TemporaryDirectory(dir=HERE / "data") as work:
                side(task, Path(work))


if __name__ == "__main__":
    main(*sys.argv[1:])
