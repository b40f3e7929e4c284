"""Builds and counts from Python beside infini-gram with byte tokens, on the English set.

Usage: pip install ./tools/python infini-gram==2.6.0 numpy && python benches/python.py

Both build from one JSON Lines file with a paragraph a record, on every core, and must give the same
counts.
"""

import importlib
import json
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import patforest

DATA = Path(__file__).resolve().parent / "data"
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


def timed(work: Callable[[], T]) -> tuple[T, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def draw_patterns(paragraphs: list[str]) -> list[str]:
    """Seeded substrings. One in ten has its last character changed, so is likely to be absent."""
    rng = random.Random(1)
    long_enough = [paragraph for paragraph in paragraphs if len(paragraph) >= PATTERN_CHARS]
    patterns = []
    for number, paragraph in enumerate(rng.choices(long_enough, k=PATTERNS)):
        start = rng.randint(0, len(paragraph) - PATTERN_CHARS)
        pattern = paragraph[start : start + PATTERN_CHARS]
        patterns.append(pattern if number % 10 else pattern[:-1] + "q")
    return patterns


def build_ours(records: Path, path: Path) -> patforest.Index:
    with records.open(encoding="utf-8") as lines:
        return patforest.Index.build(path, (json.loads(line)["text"] for line in lines))


def build_theirs(records: Path, folder: Path) -> None:
    files, _ = resource.getrlimit(resource.RLIMIT_NOFILE)
    options = {"data_dir": records.parent, "save_dir": folder, "token_dtype": "u8"}
    flags = [f"--{name}={value}" for name, value in {**options, "mem": 8, "ulimit": files}.items()]
    subprocess.run([sys.executable, "-c", INDEXER, *flags], check=True, capture_output=True)


def their_counter(folder: Path, patterns: list[str], **options: int) -> Callable[[], list[int]]:
    module: Any = importlib.import_module("infini_gram.engine")
    engine = module.InfiniGramEngine(
        str(folder), eos_token_id=0, vocab_size=255, token_dtype="u8", **options
    )
    tokens = [list(pattern.encode()) for pattern in patterns]
    return lambda: [engine.count(ids)["count"] for ids in tokens]


def microseconds(count_all: Callable[[], list[int]], expected: list[int]) -> float:
    """The time of a count in the best of three passes."""
    passes = [timed(count_all) for _ in range(3)]
    if any(counts != expected for counts, _ in passes):
        sys.exit("the counts differ")
    return min(seconds for _, seconds in passes) / len(expected) * 1e6


def row(name: str, ours: float, theirs: float, unit: str) -> None:
    print(f"| {name} | {ours:.2f} {unit} | {theirs:.2f} {unit} | {theirs / ours:.2f}× |")


def main(work: Path) -> None:
    paragraphs = (DATA / "english.txt").read_text(encoding="utf-8").split("\n\n")
    records, theirs = work / "text" / "english.jsonl", work / "infini-gram"
    records.parent.mkdir()
    records.write_text("".join(json.dumps({"text": text}) + "\n" for text in paragraphs))

    print("| | patforest | infini-gram | Ratio |\n|---|---|---|---|")
    index, seconds = timed(partial(build_ours, records, work / "english.pat"))
    row("Build", seconds, timed(partial(build_theirs, records, theirs))[1], "s")
    their_bytes = sum(path.stat().st_size for path in theirs.iterdir())
    row("Size", index.path.stat().st_size / 1e6, their_bytes / 1e6, "MB")

    patterns = draw_patterns(paragraphs)
    counts = index.count_each(patterns)
    single = microseconds(lambda: [index.count(pattern) for pattern in patterns], counts)
    default = microseconds(their_counter(theirs, patterns), counts)
    depths = {f"{part}_prefetch_depth": 0 for part in ["ds", "sa", "od"]}
    tuned = microseconds(their_counter(theirs, patterns, **depths), counts)
    row("`count`", single, default, "µs")
    row("`count`, its prefetching off", single, tuned, "µs")
    batch = microseconds(partial(index.count_each, patterns), counts)
    row("`count_each`, its prefetching off", batch, tuned, "µs")


if __name__ == "__main__":
    if not (DATA / "english.txt").exists():
        sys.exit("the English set is missing: run benches/get-data.sh english")
    with tempfile.TemporaryDirectory(dir=DATA) as folder:
        main(Path(folder))
