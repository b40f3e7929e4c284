"""The list of a folder's shards. It is replaced all at once, and only lists finished shards."""

import json
import os
from dataclasses import asdict, dataclass
from pathlib import Path

from patforest.errors import DamagedError, UnsupportedError, WrongKindError

NAME = "manifest.json"
KIND = "patforest shards"
VERSION = 1


@dataclass(frozen=True)
class Shard:
    """One index file of the folder."""

    file: str
    documents: int
    text_bytes: int


def read(folder: Path) -> list[Shard]:
    """The shards of a finished build, in the order of their partitions."""
    path = folder / NAME
    try:
        manifest = json.loads(path.read_bytes())
    except FileNotFoundError as error:
        cause = "no build has finished here; ShardedIndex.build starts or resumes one"
        raise FileNotFoundError(error.errno, cause, str(path)) from None
    except ValueError:
        manifest = None
    if not isinstance(manifest, dict) or manifest.get("kind") != KIND:
        raise WrongKindError(f"{path}: not a manifest of patforest shards")
    if manifest.get("version") != VERSION:
        raise UnsupportedError(f"{path}: this manifest needs a later release of patforest")
    try:
        shards = [
            Shard(str(shard["file"]), int(shard["documents"]), int(shard["text_bytes"]))
            for shard in manifest["shards"]
        ]
    except (KeyError, TypeError, ValueError):
        shards = []
    if not shards:
        raise DamagedError(f"{path}: the list of shards is damaged; run the build again")
    return shards


def write(folder: Path, shards: list[Shard]) -> None:
    """Makes `shards` the folder's index, durably."""
    manifest = {"kind": KIND, "version": VERSION, "shards": [asdict(shard) for shard in shards]}
    draft = folder / f".{NAME}.draft"
    with draft.open("w", encoding="utf-8") as file:
        print(json.dumps(manifest, indent=2), file=file, flush=True)
        os.fsync(file.fileno())
    publish(draft, folder / NAME)


def publish(draft: Path, path: Path) -> None:
    """Renames a synced file, so that the new name survives a power cut."""
    draft.replace(path)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)
