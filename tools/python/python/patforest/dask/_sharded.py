"""The client's side of a sharded index: it sends work to the workers and merges their answers."""

from __future__ import annotations

import os
import uuid
from collections.abc import Iterable
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from dask.delayed import Delayed, delayed
from distributed import Client, get_client

from patforest import DamagedError, DocumentHit, ExistsError, Hit, InvalidError, Overlap, Pair
from patforest.dask import _manifest
from patforest.dask._build import Partition, Points, build_shard, sweep
from patforest.dask._search import Search, merge_overlaps

if TYPE_CHECKING:
    from dask.bag import Bag
    from typing_extensions import Unpack

    from patforest._native import _Syntax


class ShardedIndex:
    """The shards in `folder`, searched by the workers of `client` or of the current one.

    Answers are those of one `Index` of all partitions in order, but come as lists.
    """

    def __init__(self, folder: str | os.PathLike[str], *, client: Client | None = None) -> None:
        self.folder = Path(folder).absolute()
        self._client = client
        shards = _manifest.read(self.folder)
        self.paths = tuple(self.folder / shard.file for shard in shards)
        self.document_count = sum(shard.documents for shard in shards)
        self.text_bytes = sum(shard.text_bytes for shard in shards)

    @classmethod
    def build(
        cls,
        folder: str | os.PathLike[str],
        partitions: Bag | Iterable[Delayed | Partition],
        *,
        client: Client | None = None,
        points: Points = "char",
        overwrite: bool = False,
        memory: int | None = None,
        threads: int = 1,
    ) -> ShardedIndex:
        """Builds a shard of each partition, and opens them.

        `partitions` is a bag, a series, or an iterable of partitions, which may be delayed. Each
        holds what `Index.build` takes; a text without a name is called "partition:place".
        `memory` and `threads` are for one shard. After a failure, call this again: it sorts only
        the partitions that have no shard yet. Until it ends, an earlier index stays as it was.
        """
        folder = Path(folder).absolute()
        _check_free(folder, overwrite)
        parts = list(partitions.to_delayed() if hasattr(partitions, "to_delayed") else partitions)
        if not parts:
            raise InvalidError("there are no partitions to build from")
        cluster: Any = client or get_client()
        folder.mkdir(parents=True, exist_ok=True)
        tasks = [
            delayed(build_shard, pure=False)(
                part if isinstance(part, Delayed) else delayed(part, traverse=False),
                number,
                folder,
                points,
                memory,
                threads,
            )
            for number, part in enumerate(parts)
        ]
        shards = _gather(cluster, cluster.compute(tasks))
        _manifest.write(folder, shards)
        sweep(folder, shards)
        return cls(folder, client=client)

    def count(self, pattern: str, **syntax: Unpack[_Syntax]) -> int:
        """How often `pattern` occurs."""
        return self.count_each([pattern], **syntax)[0]

    def count_each(self, patterns: Iterable[str], **syntax: Unpack[_Syntax]) -> list[int]:
        """The count of each pattern, for the price of one round trip."""
        answers = self._ask("count_each", _listed(patterns), **syntax)
        return [sum(counts) for counts in zip(*answers, strict=True)]

    def find(
        self, pattern: str, *, context: int = 0, limit: int | None = None, **syntax: Unpack[_Syntax]
    ) -> list[Hit]:
        """The first `limit` hits of `pattern`, in document order."""
        return self._first(limit, "find", pattern, context=context, **syntax)

    def find_documents(
        self,
        *,
        all: Iterable[str] = (),
        any: Iterable[str] = (),
        none: Iterable[str] = (),
        limit: int | None = None,
        **syntax: Unpack[_Syntax],
    ) -> list[DocumentHit]:
        """The documents that have `all` of some patterns, `any` of others, `none` of the rest."""
        patterns = {"all": _listed(all), "any": _listed(any), "none": _listed(none)}
        return self._first(limit, "find_documents", **patterns, **syntax)

    def near(
        self,
        first: str,
        second: str,
        within: int,
        *,
        ordered: bool = False,
        limit: int | None = None,
        **syntax: Unpack[_Syntax],
    ) -> list[Pair]:
        """Each hit of `first` with a hit of `second` that is at most `within` characters away."""
        return self._first(limit, "near", first, second, within, ordered=ordered, **syntax)

    def overlap(self, text: str, min_length: int = 50) -> list[Overlap]:
        """The maximal spans of `text`, of `min_length` characters or more, that the shards have."""
        return merge_overlaps(self._ask("overlap", text, min_length))

    def _first(self, limit: int | None, method: str, *arguments: Any, **options: Any) -> list[Any]:
        answers = self._ask(method, *arguments, limit=limit, **options)
        return list(islice(chain.from_iterable(answers), limit))

    def _ask(self, method: str, *arguments: Any, **options: Any) -> list[Any]:
        """The answer of each run of shards, in order.

        There is a run for each thread of the cluster. It goes to the same worker each time, which
        has its pages in memory, or to any other if that one is gone.
        """
        cluster: Any = self._client or get_client()
        threads = sorted(cluster.nthreads().items())
        homes = [worker for worker, count in threads for _ in range(count)]
        shards = len(self.paths)
        runs = max(1, min(shards, len(homes)))
        search = Search(method, arguments, options)
        futures = [
            cluster.submit(
                search,
                self.paths[run * shards // runs : (run + 1) * shards // runs],
                key=f"patforest-{method}-{uuid.uuid4().hex}",
                workers=[homes[run * len(homes) // runs]] if homes else None,
                allow_other_workers=bool(homes),
            )
            for run in range(runs)
        ]
        return _gather(cluster, futures)

    def __reduce__(self) -> tuple[type[ShardedIndex], tuple[Path]]:
        return type(self), (self.folder,)

    def __repr__(self) -> str:
        return f"ShardedIndex({str(self.folder)!r})"


def _check_free(folder: Path, overwrite: bool) -> None:
    try:
        _manifest.read(folder)
    except FileNotFoundError:
        return
    except DamagedError:
        pass
    if not overwrite:
        raise ExistsError(f"{folder}: a finished build is here; overwrite=True replaces it")


def _gather(cluster: Any, futures: list[Any]) -> list[Any]:
    try:
        return list(cluster.gather(futures))
    except BaseException:
        # A traceback would keep the futures, and so their tasks, alive.
        cluster.cancel(futures)
        raise


def _listed(patterns: Iterable[str]) -> list[str]:
    if isinstance(patterns, str):
        raise TypeError("expected an iterable, not one str; put it in a list")
    return list(patterns)
