"""An index in shards, built and searched by the workers of a `dask.distributed` cluster.

    index = ShardedIndex.build("/shared/corpus", dask.bag.read_text("/shared/text/*.txt"))
    index.count("white whale")

Every worker and the client must see the folder under the same path. The shards in it are ordinary
index files.
"""

try:
    import distributed  # noqa: F401
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "patforest.dask needs the extra `dask`: install patforest[dask]", name=error.name
    ) from error

from patforest.dask._sharded import ShardedIndex

__all__ = ["ShardedIndex"]
