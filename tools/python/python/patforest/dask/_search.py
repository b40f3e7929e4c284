"""Searches a run of shards on a worker, and merges the answers of several runs."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import Any

from patforest import Index, Overlap


@lru_cache(maxsize=64)
def _opened(paths: tuple[Path, ...]) -> Index:
    """Stays open, since a reader remembers which pages it has checked."""
    return Index(*paths)


@dataclass(eq=False)
class Search:
    """A call of a method of `Index`. It keeps Dask from taking a pattern for the key of a task."""

    method: str
    arguments: tuple[Any, ...]
    options: dict[str, Any]

    def __call__(self, paths: tuple[Path, ...]) -> Any:
        result = getattr(_opened(paths), self.method)(*self.arguments, **self.options)
        return list(result) if isinstance(result, Iterator) else result


def merge_overlaps(answers: Iterable[list[Overlap]]) -> list[Overlap]:
    """The spans that lie in no longer one.

    Such a span is maximal in every shard that has it at all, so the sum of its counts is exact.
    """
    counts: Counter[tuple[int, int, str]] = Counter()
    for span in chain.from_iterable(answers):
        counts[span.offset, span.end, span.text] += span.count
    merged: list[Overlap] = []
    for offset, end, text in sorted(counts, key=lambda span: (span[0], -span[1])):
        if not merged or end > merged[-1].end:
            merged.append(Overlap(offset, end, text, counts[offset, end, text]))
    return merged
