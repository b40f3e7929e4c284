"""What calls return. Offsets count characters from 0, and lines and pages count from 1."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Document:
    """A document of an index, with the size of its text in UTF-8."""

    doc: str
    bytes: int


@dataclass(frozen=True, slots=True)
class Hit:
    """A place where a pattern matches: `index.text(doc)[offset:end] == match`."""

    doc: str
    offset: int
    end: int
    line: int
    match: str
    before: str
    after: str


@dataclass(frozen=True, slots=True)
class DocumentHit:
    """A document that passes a filter, with its hits of `all` and `any` together."""

    doc: str
    count: int


@dataclass(frozen=True, slots=True)
class Pair:
    """Two hits with `gap` characters between them. `text` is both and what lies between."""

    doc: str
    offset: int
    other_offset: int
    gap: int
    line: int
    text: str


@dataclass(frozen=True, slots=True)
class Gram:
    """An n-gram."""

    text: str
    count: int


@dataclass(frozen=True, slots=True)
class Place:
    """Where a repeat occurs."""

    doc: str
    offset: int
    end: int
    line: int


@dataclass(frozen=True, slots=True)
class Repeat:
    """A maximal repeat of `length` characters."""

    text: str
    count: int
    length: int
    hits: list[Place]


@dataclass(frozen=True, slots=True)
class Overlap:
    """A span of a new text, which the index has `count` times."""

    offset: int
    end: int
    text: str
    count: int


@dataclass(frozen=True, slots=True)
class Keyword:
    """A word, a name or a term. Scores compare within one list; `se` is Chien's estimate."""

    text: str
    count: int
    score: float
    se: float


@dataclass(frozen=True, slots=True)
class Occurrence:
    """Where a keyword occurs. It has a page if form feeds divide its document."""

    doc: str
    offset: int
    end: int
    line: int
    page: int | None


@dataclass(frozen=True, slots=True)
class Prediction:
    """What has been seen beside `context`, the part of the given one that was used."""

    text: str
    count: int
    probability: float
    context: str


@dataclass(frozen=True, slots=True)
class Classification:
    """The most probable class, and the probability of each."""

    label: str
    scores: dict[str, float]


@dataclass(frozen=True, slots=True)
class Key:
    """A key of a learner, or a word of a lexicon."""

    text: str
    count: int


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A word that may have been meant."""

    text: str
    cost: float
    count: int


@dataclass(frozen=True, slots=True)
class Edit:
    """A leaf to add, remove or relabel, below the labels of `path`. `old` is the query's label."""

    op: Literal["add", "remove", "relabel"]
    path: list[str]
    old: str | None
    new: str | None


@dataclass(frozen=True, slots=True)
class Match:
    """A stored tree, with the edits that turn the query into it."""

    id: str
    cost: float
    tree: str
    edits: list[Edit]
    payload: bytes


@dataclass(frozen=True, slots=True)
class Changes:
    """What a commit did. `replaced` documents were older; `duplicates` were in this commit."""

    added: int
    replaced: int
    duplicates: int
    removed: int


@dataclass(frozen=True, slots=True)
class LearnerSettings:
    """What a learner was created with. `policy` is None if a Rust program supplied its own."""

    capacity: int
    key_kind: str
    key_bytes: int
    policy: str | None
    window: int


@dataclass(frozen=True, slots=True)
class LearnerStats:
    """The keys that a learner holds, has seen, has cut to its key width, and has evicted."""

    held: int
    seen: int
    cut: int
    evictions: int


@dataclass(frozen=True, slots=True)
class CacheStats:
    """The chunks that a pager found, loaded and released, and the bytes now `resident`."""

    hits: int
    loads: int
    releases: int
    resident: int


@dataclass(frozen=True, slots=True)
class Progress:
    """How far long work has come: `done` of the `total` of one `stage`."""

    stage: str
    done: int
    total: int
