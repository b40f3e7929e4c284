"""Turns the packages that get-data.sh unpacks into plain UTF-8 benchmark files."""

import gzip
import json
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path


def english(packed: Path, out: Path) -> None:
    """The dictionary is ASCII but for a few Windows-1252 bytes."""
    out.write_bytes(gzip.decompress(packed.read_bytes()).decode("cp1252").encode())


def poems_in(value: object) -> Iterator[str]:
    """The joined paragraphs of each record, however deep it lies."""
    if isinstance(value, dict) and isinstance(value.get("paragraphs"), list):
        yield "".join(p for p in value["paragraphs"] if isinstance(p, str))
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from poems_in(item)


def poems(package: Path, out: Path) -> None:
    """One poem a line."""
    with out.open("w", encoding="utf-8") as lines:
        for path in sorted(package.rglob("*.json")):
            lines.writelines(
                f"{poem}\n" for poem in poems_in(json.loads(path.read_bytes())) if poem
            )


def untag(tagged: Path, out: Path) -> None:
    """The running text of a corpus written as word/tag word/tag."""
    with tagged.open(encoding="utf-8") as lines, out.open("w", encoding="utf-8") as plain:
        for line in lines:
            plain.write("".join(token.rsplit("/", 1)[0] for token in line.split()) + "\n")


def misspellings(pairs: Path, lexicon: Path, train: Path, test: Path) -> None:
    """Splits by the correction, so that no test word is seen in training."""
    words = {line.split()[0] for line in lexicon.read_text("utf-8-sig").splitlines()}
    with train.open("w") as for_training, test.open("w") as for_testing:
        for wrong, right in re.findall(r"(?m)^([a-z]+)->([a-z']+)$", pairs.read_text("utf-8")):
            if right in words and wrong not in words:
                held_out = zlib.crc32(right.encode()) % 5 == 0
                (for_testing if held_out else for_training).write(f"{wrong}\t{right}\n")


if __name__ == "__main__":
    steps: list[Callable[..., None]] = [english, poems, untag, misspellings]
    {step.__name__: step for step in steps}[sys.argv[1]](*map(Path, sys.argv[2:]))
