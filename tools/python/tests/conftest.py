import random

import pytest

from patforest import Index

ALPHABET = "ab ab\n\0é山水😀"


@pytest.fixture
def random_text():
    rng = random.Random(1)
    return lambda length: "".join(rng.choices(ALPHABET, k=length))


@pytest.fixture
def documents(random_text):
    """The long one has many of the marks by which offsets are converted."""
    return {f"doc {n}": random_text(length) for n, length in enumerate([0, 1, 300, 50_000, 40])}


@pytest.fixture
def index(tmp_path, documents):
    with Index.build(tmp_path / "index.pat", documents) as index:
        yield index
