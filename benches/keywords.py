"""Keyword extraction: how right it is, and its time and memory beside jionlp.

cargo build --release && pip install jionlp jieba
python benches/keywords.py [--book TEXT TERMS]
"""

import argparse
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from itertools import accumulate, pairwise
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "benches" / "data"
PAT = ROOT / "target" / "release" / "pat"
HAN_WORD = re.compile("[\u3007\u3400-\u9fff]{2,8}")
# The first line and the characters of each slice. Without a first line, lines are drawn at random.
SLICES = [(2000, 60_000), (17_000, 60_000), (7000, 120_000), (11_000, 200_000), (None, 100_000)]
JIONLP = """
import json, sys, jionlp
found = jionlp.new_word.new_word_discovery(sys.argv[1], *map(float, sys.argv[2:]))
print(json.dumps(sorted(found, key=lambda word: -found[word][0])))
"""
# Its defaults leave a few hundred words of a slice: least count, mutual information and entropy.
JIONLP_LOOSE = ("3", "30", "1")
JIEBA = """
import sys, jieba
jieba.load_userdict(sys.argv[1])
entries = [line.rsplit(" ", 1) for line in open(sys.argv[1], encoding="utf-8")]
print(sum(jieba.get_FREQ(word) == int(count) for word, count in entries), "of", len(entries))
"""

Line = list[tuple[str, str]]


@dataclass
class Run:
    """What a program printed, and what it cost."""

    output: str
    seconds: float
    megabytes: float

    def words(self) -> list[str]:
        return [line.split("\t")[0] for line in self.output.splitlines()]


def run(*command: str | Path) -> Run:
    """GNU time measures the memory, since a child's own figure starts from that of this process."""
    start = time.perf_counter()
    done = subprocess.run(
        ["time", "-f", "%M", *command], check=False, capture_output=True, encoding="utf-8"
    )
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        sys.exit(done.stderr)
    return Run(done.stdout, seconds, int(done.stderr.split()[-1]) / 1024)


def extract(text: Path, index: Path) -> Run:
    """A build and an extraction, as one run."""
    built, found = run(PAT, "build", "--force", index, text), run(PAT, "keywords", index)
    return Run(found.output, built.seconds + found.seconds, max(built.megabytes, found.megabytes))


def grade(found: list[str], lines: list[Line]) -> str:
    """Precision at 1,000 and at 5,000, and the best F1 against the words seen five times."""
    counts = Counter(word for line in lines for word, _ in line)
    pairs = (pair for line in lines for pair in pairwise(line))
    names = {a + b for (a, tag), (b, other) in pairs if tag == other == "nr" and len(a) == 1}
    frequent = {word for word, count in counts.items() if count >= 5 and HAN_WORD.fullmatch(word)}
    found = [word for word in found if HAN_WORD.fullmatch(word)]
    right = [word in counts or word in names for word in found]
    hits = accumulate(word in frequent for word in found)
    f1 = max(200 * hit / (rank + len(frequent)) for rank, hit in enumerate(hits, 1))
    precisions = [
        f"{100 * sum(right[:n]) / n:.1f}" if n <= len(right) else "-" for n in (1000, 5000)
    ]
    return " / ".join([*precisions, f"{f1:.1f}"])


def take(lines: list[Line], first: int | None, characters: int) -> list[Line]:
    lines = random.Random(7).sample(lines, len(lines)) if first is None else lines[first:]
    sizes = accumulate(sum(len(word) for word, _ in line) for line in lines)
    return [line for line, size in zip(lines, sizes, strict=True) if size <= characters]


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def quality(folder: Path, whole: Path) -> None:
    tagged = (DATA / "peoples-daily-tagged.txt").read_text("utf-8").splitlines()
    lines = [[token.rpartition("/")[::2] for token in line.split()] for line in tagged]

    def ours(index: Path, part: list[Line]) -> list[str]:
        runs = [run(PAT, "keywords", index, "--method", method) for method in ("words", "se")]
        return [grade(found.words(), part) for found in runs]

    heading("People's Daily: P@1000 / P@5000 / F1", "`words`", "`se`", "`jionlp`")
    row("All", *ours(whole, lines), "")
    for first, characters in SLICES:
        part, text, index = take(lines, first, characters), folder / "part.txt", folder / "part.pat"
        text.write_text("\n".join("".join(word for word, _ in line) for line in part), "utf-8")
        run(PAT, "build", "--force", index, text)
        peer = run(sys.executable, "-c", JIONLP, text, *JIONLP_LOOSE).output.splitlines()[-1]
        place = "in random lines" if first is None else f"from line {first + 1:,}"
        row(f"{characters:,} characters {place}", *ours(index, part), grade(json.loads(peer), part))


def book(text: Path, listed: Path, index: Path, background: Path) -> None:
    terms = set(listed.read_text("utf-8").split())
    run(PAT, "build", index, text)
    heading("Book", "Precision of the top 276", "Their recall", "Precision at 0.43 recall")
    for method in ("terms", "words", "se"):
        found = run(PAT, "keywords", index, "--method", method, "--background", background).words()
        hits = list(accumulate(word in terms for word in found))
        deep = (f"{hit / rank:.2f}" for rank, hit in enumerate(hits, 1) if hit >= 0.43 * len(terms))
        row(
            f"`{method}`",
            f"{hits[275] / 276:.2f}",
            f"{hits[275] / len(terms):.2f}",
            next(deep, "-"),
        )


def cost(folder: Path, whole: Path) -> None:
    news = DATA / "peoples-daily.txt"
    ours, peer = extract(news, whole), run(sys.executable, "-c", JIONLP, news)
    poems = extract(DATA / "chinese.txt", folder / "poems.pat")
    heading("From text to words", "Seconds", "Peak MB")
    row(
        "People's Daily, `pat build` and `pat keywords`",
        f"{ours.seconds:.2f}",
        f"{ours.megabytes:.0f}",
    )
    row("People's Daily, `jionlp`", f"{peer.seconds:.2f}", f"{peer.megabytes:.0f}")
    row("Ratio", f"{peer.seconds / ours.seconds:.1f}x", f"{peer.megabytes / ours.megabytes:.1f}x")
    row(
        "Chinese set, `pat build` and `pat keywords`",
        f"{poems.seconds:.2f}",
        f"{poems.megabytes:.0f}",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--book", nargs=2, type=Path, metavar=("TEXT", "TERMS"))
    arguments = parser.parse_args()
    print(f"{os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        whole, dictionary = folder / "news.pat", folder / "words.txt"
        cost(folder, whole)
        quality(folder, whole)
        if arguments.book:
            text, terms = arguments.book
            book(text, terms, folder / "book.pat", whole)
        dictionary.write_text(run(PAT, "keywords", whole, "--jieba").output, "utf-8")
        loaded = run(sys.executable, "-c", JIEBA, dictionary).output.strip()
        print(f"\n`jieba` loads {loaded} entries with their counts.")


if __name__ == "__main__":
    main()
