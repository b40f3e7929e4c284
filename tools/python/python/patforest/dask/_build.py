"""Builds one shard, on a worker.

A shard is named after a digest of its partition, and gets that name only when it is whole. So a
build that is run again keeps exactly the shards whose input is unchanged, and two attempts at one
partition cannot disturb each other.
"""

import hashlib
import re
import uuid
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Literal

from distributed import get_worker

from patforest import DamagedError, Index, IndexWriter, WrongKindError
from patforest.dask._manifest import Shard, publish

Partition = Iterable[str | tuple[str, str]] | Mapping[str, str]
Points = Literal["char", "word"]

# Shards, attempts at them, and the drafts of those.
_OURS = re.compile(r"\.?(shard-\d+|attempt)-[0-9a-f]{32}\.pat(\.pat-draft)?")


def build_shard(
    partition: Partition,
    number: int,
    folder: Path,
    points: Points,
    memory: int | None,
    threads: int,
) -> Shard:
    """Indexes the `number`th partition, unless an earlier build has."""
    digest = hashlib.blake2b(points.encode(), digest_size=16)

    def digested() -> Iterator[tuple[str, str]]:
        for name, text in _named(partition, number):
            digest.update(f"{len(name)} {len(text)} {name}{text}".encode())
            yield name, text

    memory = memory or _share_of_memory()
    attempt = folder / f"attempt-{uuid.uuid4().hex}.pat"
    with IndexWriter.create(attempt, points=points, memory=memory, threads=threads) as writer:
        writer.add_all(digested())
        path = folder / f"shard-{number:06}-{digest.hexdigest()}.pat"
        try:
            shard = _described(path)
        except (FileNotFoundError, DamagedError, WrongKindError):
            pass
        else:
            writer.abort()
            return shard
    publish(attempt, path)
    return _described(path)


def sweep(folder: Path, shards: list[Shard]) -> None:
    """Removes what earlier builds and dead workers left, and no other file."""
    kept = {shard.file for shard in shards}
    for path in folder.iterdir():
        if _OURS.fullmatch(path.name) and path.name not in kept:
            path.unlink(missing_ok=True)


def _share_of_memory() -> int | None:
    """Half of what the worker allows each of its threads: the partition needs room too."""
    worker = get_worker()
    limit = worker.memory_manager.memory_limit
    return limit // (2 * worker.state.nthreads) if limit else None


def _named(partition: Partition, number: int) -> Iterator[tuple[str, str]]:
    if isinstance(partition, str):
        raise TypeError(f"partition {number} is one str, not an iterable of documents")
    if hasattr(partition, "columns"):
        raise TypeError(f"partition {number} is a table; pass its column of text")
    items: Iterable[object] = partition.items() if isinstance(partition, Mapping) else partition
    for place, item in enumerate(items):
        match item:
            case str(text):
                yield f"{number}:{place}", text
            case (str(name), str(text)):
                yield name, text
            case _:
                raise TypeError(
                    f"item {place} of partition {number}: expected a str or a (name, text) pair, "
                    f"not this {type(item).__name__}"
                )


def _described(path: Path) -> Shard:
    with Index(path) as index:
        return Shard(path.name, index.document_count, index.text_bytes)
