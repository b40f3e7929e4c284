from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from types import TracebackType
from typing import Any, Literal, TypeAlias, TypedDict, final

from _typeshed import StrPath
from typing_extensions import Self, Unpack, disjoint_base

from patforest.results import (
    CacheStats,
    Changes,
    Classification,
    Document,
    DocumentHit,
    Gram,
    Hit,
    Key,
    Keyword,
    LearnerSettings,
    LearnerStats,
    Match,
    Occurrence,
    Overlap,
    Pair,
    Prediction,
    Progress,
    Repeat,
    Suggestion,
)

__all__ = [
    "Classifier",
    "Corpus",
    "Corrector",
    "Costs",
    "Index",
    "IndexWriter",
    "Learner",
    "LearnerWriter",
    "Lexicon",
    "LexiconWriter",
    "Reader",
    "Results",
    "Treebank",
    "TreebankWriter",
    "Writer",
    "__version__",
    "describe",
    "read_documents",
    "read_pairs",
    "read_words",
    "remove_abandoned_drafts",
    "verify",
]

__version__: str

_Named: TypeAlias = Iterable[str | tuple[str, str]] | Mapping[str, str]
_Counted: TypeAlias = Iterable[str | tuple[str, int]] | Mapping[str, int]
_OnProgress: TypeAlias = Callable[[Progress], object] | None
_Points: TypeAlias = Literal["char", "word"]
_Policy: TypeAlias = Literal["remember", "frequency", "association"]
_Leaf: TypeAlias = Literal["form", "lemma", "upos"]

class _Syntax(TypedDict, total=False):
    ignore_case: bool
    word: bool
    regex: bool
    wildcard: bool
    fuzzy: int | None

@final
class Results:
    def __iter__(self) -> Self: ...
    def __next__(self) -> Any: ...

@disjoint_base
class Reader:
    @property
    def path(self) -> Path: ...
    @property
    def closed(self) -> bool: ...
    def close(self) -> None: ...
    def cache_stats(self) -> CacheStats | None: ...
    def __enter__(self) -> Self: ...
    def __exit__(self, *_exception: object) -> None: ...

@disjoint_base
class Writer:
    @property
    def path(self) -> Path: ...
    @property
    def closed(self) -> bool: ...
    def close(self) -> None: ...
    def abort(self) -> None: ...
    def __enter__(self) -> Self: ...
    def __exit__(
        self,
        kind: type[BaseException] | None,
        _value: BaseException | None,
        _traceback: TracebackType | None,
        /,
    ) -> None: ...

class Corpus(Reader):
    def next(
        self,
        context: str,
        *,
        words: bool = False,
        left: bool = False,
        min_context: int = 0,
        limit: int | None = ...,
        timeout: float | None = None,
    ) -> list[Prediction]: ...
    def probability(self, context: str, character: str) -> float: ...
    def score(self, text: str) -> float: ...
    def score_each(self, texts: Iterable[str]) -> list[float]: ...
    def keywords(
        self,
        *,
        method: Literal["words", "terms", "se"] | None = None,
        min_count: int | None = None,
        se: float | None = None,
        max_length: int | None = None,
        exclude: Iterable[str] | None = None,
        background: Corpus | None = None,
        limit: int | None = None,
        threads: int = 0,
        on_progress: _OnProgress = None,
    ) -> list[Keyword]: ...

@final
class Index(Corpus):
    def __new__(cls, path: StrPath, *also: StrPath, cache: int | None = None) -> Self: ...
    @classmethod
    def build(cls, path: StrPath, documents: _Named, **options: Unpack[_IndexOptions]) -> Self: ...
    def refresh(self) -> Index: ...
    @property
    def points(self) -> _Points: ...
    @property
    def text_bytes(self) -> int: ...
    @property
    def document_count(self) -> int: ...
    def has_document(self, name: str) -> bool: ...
    def documents(self) -> Iterator[Document]: ...
    def text(self, name: str) -> str: ...
    def count(
        self, pattern: str, *, timeout: float | None = None, **syntax: Unpack[_Syntax]
    ) -> int: ...
    def count_each(self, patterns: Iterable[str], **syntax: Unpack[_Syntax]) -> list[int]: ...
    def find(
        self,
        pattern: str,
        *,
        context: int = 0,
        limit: int | None = None,
        timeout: float | None = None,
        **syntax: Unpack[_Syntax],
    ) -> Iterator[Hit]: ...
    def find_documents(
        self,
        *,
        all: Iterable[str] | None = None,
        any: Iterable[str] | None = None,
        none: Iterable[str] | None = None,
        limit: int | None = None,
        timeout: float | None = None,
        **syntax: Unpack[_Syntax],
    ) -> Iterator[DocumentHit]: ...
    def near(
        self,
        first: str,
        second: str,
        within: int,
        *,
        ordered: bool = False,
        limit: int | None = None,
        timeout: float | None = None,
        **syntax: Unpack[_Syntax],
    ) -> Iterator[Pair]: ...
    def range(
        self,
        start: str,
        stop: str,
        *,
        context: int = 0,
        limit: int | None = None,
        timeout: float | None = None,
    ) -> Iterator[Hit]: ...
    def count_range(self, start: str, stop: str) -> int: ...
    def top(
        self,
        *,
        chars: int | None = None,
        words: int | None = None,
        prefix: str = "",
        limit: int | None = ...,
        timeout: float | None = None,
    ) -> list[Gram]: ...
    def repeats(
        self,
        *,
        min_length: int = 1,
        min_count: int = 2,
        limit: int | None = ...,
        memory: int | None = None,
        timeout: float | None = None,
    ) -> Iterator[Repeat]: ...
    def overlap(
        self,
        text: str,
        min_length: int = 50,
        *,
        limit: int | None = None,
        timeout: float | None = None,
    ) -> Iterator[Overlap]: ...
    def concordance(self, keywords: Iterable[str]) -> dict[str, list[Occurrence]]: ...

class _IndexOptions(TypedDict, total=False):
    points: _Points
    overwrite: bool
    memory: int | None
    threads: int
    on_progress: _OnProgress

@final
class IndexWriter(Writer):
    @staticmethod
    def create(
        path: StrPath,
        *,
        points: _Points = "char",
        overwrite: bool = False,
        memory: int | None = None,
        threads: int = 0,
        on_progress: _OnProgress = None,
    ) -> IndexWriter: ...
    @staticmethod
    def open(
        path: StrPath,
        *,
        memory: int | None = None,
        threads: int = 0,
        on_progress: _OnProgress = None,
    ) -> IndexWriter: ...
    def add(self, name: str, text: str) -> None: ...
    def add_all(self, documents: _Named) -> None: ...
    def remove(self, name: str) -> None: ...
    def commit(self) -> Changes: ...
    def compact(self) -> Changes: ...

@final
class Learner(Corpus):
    def __new__(cls, path: StrPath, *, cache: int | None = None) -> Self: ...
    @classmethod
    def build(
        cls, path: StrPath, texts: Iterable[str], **options: Unpack[_LearnerOptions]
    ) -> Self: ...
    def refresh(self) -> Learner: ...
    def count(self, prefix: str) -> int: ...
    def get(self, key: str) -> int | None: ...
    def count_each(self, prefixes: Iterable[str]) -> list[int]: ...
    def keys(
        self,
        *,
        prefix: str | None = None,
        suffix: str | None = None,
        wildcard: str | None = None,
        start: str | None = None,
        stop: str | None = None,
        limit: int | None = None,
    ) -> list[Key]: ...
    @property
    def settings(self) -> LearnerSettings: ...
    @property
    def stats(self) -> LearnerStats: ...

class _LearnerOptions(TypedDict, total=False):
    capacity: int | None
    size: int | None
    lines: bool
    words: int | None
    chars: int | None
    key_bytes: int | None
    policy: _Policy
    window: int | None
    overwrite: bool

@final
class LearnerWriter(Writer):
    @staticmethod
    def create(
        path: StrPath,
        *,
        capacity: int | None = None,
        size: int | None = None,
        lines: bool = False,
        words: int | None = None,
        chars: int | None = None,
        key_bytes: int | None = None,
        policy: _Policy = "remember",
        window: int | None = None,
        overwrite: bool = False,
    ) -> LearnerWriter: ...
    @staticmethod
    def open(path: StrPath) -> LearnerWriter: ...
    def learn(self, text: str) -> None: ...
    def learn_all(self, texts: Iterable[str]) -> None: ...
    def add(self, key: str, weight: int = 1) -> None: ...
    def add_all(self, keys: _Counted) -> None: ...
    def forget(self, key: str) -> int | None: ...
    def commit(self) -> None: ...
    @property
    def stats(self) -> LearnerStats: ...

@final
class Classifier:
    def __new__(cls, classes: Mapping[str, Corpus]) -> Self: ...
    def classify(self, text: str) -> Classification: ...
    def classify_each(self, texts: Iterable[str]) -> list[Classification]: ...

@final
class Lexicon(Reader):
    def __new__(cls, path: StrPath, *, cache: int | None = None) -> Self: ...
    @classmethod
    def build(cls, path: StrPath, words: _Counted, **options: Unpack[_LexiconOptions]) -> Self: ...
    def get(self, word: str) -> int | None: ...
    def keys(
        self,
        *,
        prefix: str | None = None,
        suffix: str | None = None,
        wildcard: str | None = None,
        start: str | None = None,
        stop: str | None = None,
        limit: int | None = None,
    ) -> list[Key]: ...
    @property
    def total(self) -> int: ...
    def __len__(self) -> int: ...
    def __contains__(self, word: str, /) -> bool: ...

class _LexiconOptions(TypedDict, total=False):
    overwrite: bool
    on_progress: _OnProgress

@final
class LexiconWriter(Writer):
    @staticmethod
    def create(
        path: StrPath, *, overwrite: bool = False, on_progress: _OnProgress = None
    ) -> LexiconWriter: ...
    def add(self, word: str, count: int = 1) -> None: ...
    def add_all(self, words: _Counted) -> None: ...
    def add_text(self, text: str) -> None: ...
    def add_index(self, index: Index) -> None: ...

@final
class Costs:
    def __new__(cls, table: str | None = None) -> Self: ...
    @staticmethod
    def qwerty() -> Costs: ...
    @staticmethod
    def read(path: StrPath, *, encoding: str | None = None) -> Costs: ...
    @staticmethod
    def learn(pairs: Iterable[tuple[str, str] | tuple[str, str, int]]) -> Costs: ...
    def save(self, path: StrPath, *, overwrite: bool = False) -> None: ...
    def with_rule(self, typed: str, meant: str, cost: float) -> Costs: ...
    def with_edits(
        self, *, insert: float, delete: float, substitute: float, swap: float | None
    ) -> Costs: ...
    def with_frequency(self, weight: float) -> Costs: ...
    def without_swaps(self) -> Costs: ...
    def __eq__(self, other: object, /) -> bool: ...

@final
class Corrector:
    def __new__(
        cls,
        words: Lexicon | Learner,
        *,
        costs: Costs | None = None,
        max_cost: float | None = None,
        ignore_case: bool = False,
        context: Index | None = None,
    ) -> Self: ...
    def suggest(self, word: str, *, limit: int | None = ...) -> list[Suggestion]: ...
    def suggest_each(
        self, words: Iterable[str], *, limit: int | None = ...
    ) -> list[list[Suggestion]]: ...
    def correct_text(self, text: str) -> str: ...

@final
class Treebank(Reader):
    def __new__(cls, path: StrPath, *, cache: int | None = None) -> Self: ...
    @classmethod
    def build(cls, path: StrPath, trees: _Named, **options: Unpack[_TreebankOptions]) -> Self: ...
    def similar(
        self,
        tree: str,
        *,
        max_cost: float | None = None,
        nearest: int | None = None,
        label_cost: float = 1.0,
        structure_cost: float = 2.0,
    ) -> list[Match]: ...
    @property
    def leaf(self) -> _Leaf: ...
    def __len__(self) -> int: ...

class _TreebankOptions(TypedDict, total=False):
    leaf: _Leaf
    overwrite: bool
    on_progress: _OnProgress

@final
class TreebankWriter(Writer):
    @staticmethod
    def create(
        path: StrPath,
        *,
        leaf: _Leaf = "form",
        overwrite: bool = False,
        on_progress: _OnProgress = None,
    ) -> TreebankWriter: ...
    def add(self, id: str, tree: str, payload: bytes | None = None) -> None: ...
    def add_all(self, trees: _Named) -> None: ...
    def add_text(self, name: str, text: str) -> int: ...

def read_documents(
    path: StrPath,
    *more: StrPath,
    split: Literal["file", "line", "record"] | None = None,
    field: str | None = None,
    id_field: str | None = None,
    delimiter: str | None = None,
    quotes: bool = True,
    encoding: str | None = None,
    skip_bad: bool = False,
) -> Iterator[tuple[str, str]]: ...
def read_words(path: StrPath, *, encoding: str | None = None) -> Iterator[tuple[str, int]]: ...
def read_pairs(path: StrPath, *, encoding: str | None = None) -> Iterator[tuple[str, str, int]]: ...
def describe(path: StrPath) -> dict[str, Any]: ...
def verify(path: StrPath) -> None: ...
def remove_abandoned_drafts() -> None: ...
