"""Learners, the model, keywords, correction and trees."""

import pickle
from collections import Counter

import pytest

from patforest import (
    Classifier,
    Corrector,
    Costs,
    Edit,
    Index,
    InvalidError,
    Key,
    Learner,
    LearnerWriter,
    Lexicon,
    LexiconWriter,
    Suggestion,
    Treebank,
    TreebankWriter,
)


def test_a_learner_counts_like_a_counter(tmp_path, random_text):
    lines = [line for line in random_text(3000).replace(" ", "").split("\n") if 0 < len(line) < 9]
    learner = Learner.build(tmp_path / "l", iter(lines), lines=True, capacity=1000)
    assert {key.text: key.count for key in learner.keys(limit=None)} == Counter(lines)
    assert learner.count_each(["山", ""]) == [sum(x[0] == "山" for x in lines), len(lines)]
    assert (learner.settings.key_kind, learner.stats.seen) == ("lines", len(lines))


def test_a_long_text_is_learnt_whole(tmp_path):
    learner = Learner.build(tmp_path / "l", ["山水 to be\n" * 30_000], lines=True, capacity=10)
    assert learner.keys() == [Key("山水 to be", 30_000)]


def test_a_learner_goes_on(tmp_path):
    learner = Learner.build(tmp_path / "l", ["to be or not to be"], words=1, capacity=10)
    with LearnerWriter.open(learner.path) as writer:
        writer.add("bee", 2**40)
        writer.add_all(Counter(to=3))
        assert (writer.forget("or"), writer.forget("or"), writer.stats.held) == (1, None, 4)
    newer = learner.refresh()
    assert (learner.count("be"), newer.count("be")) == (2, 2**40 + 2)
    assert (learner.get("b"), learner.get("be")) == (None, 2)
    assert newer.keys(suffix="o") == [Key("to", 5)]
    assert newer.keys(start="bee", stop="to", limit=1) == [Key("bee", 2**40)]
    with pytest.raises(InvalidError, match="only one of"):
        LearnerWriter.create(tmp_path / "m", words=1, chars=2)


@pytest.mark.parametrize(("kind", "options"), [(Index, {}), (Learner, {"capacity": 500})])
def test_either_corpus_is_a_model(tmp_path, kind, options):
    english = kind.build(tmp_path / "en", ["the cat sat. the cat ran. the dog sat."], **options)
    chinese = kind.build(tmp_path / "zh", ["吃螺蛳粉吧", "买螺蛳粉去", "煮螺蛳粉时"], **options)
    [best] = english.next("we saw the", words=True, limit=1)
    assert (best.text, best.count, best.context) == ("cat", 2, "the")
    assert english.next("at", left=True)[0].text == "c"
    assert english.probability("the c", "a") > english.probability("the c", "o")
    likely, unlikely = english.score_each(["the cat", "tac eht"])
    assert english.score("the cat") == likely < unlikely
    assert [keyword.text for keyword in chinese.keywords()] == ["螺蛳粉"]
    assert chinese.keywords(exclude={"螺蛳粉"}, background=english) == []

    classifier = pickle.loads(pickle.dumps(Classifier({"en": english, "zh": chinese})))
    assert [found.label for found in classifier.classify_each(["a cat", "螺蛳"])] == ["en", "zh"]
    assert classifier.classify("the dog").scores["en"] > 0.9


def test_correction(tmp_path):
    lexicon = Lexicon.build(tmp_path / "w", Counter(lamp=1, lamb=900, room=5))
    assert (len(lexicon), lexicon.total, lexicon.get("lamb")) == (3, 906, 900)
    assert "lam" not in lexicon
    assert lexicon.keys(wildcard="l*p") == [Key("lamp", 1)]
    assert Corrector(lexicon, ignore_case=True).suggest("LAMP")[0].text == "LAMP"
    corrector = Corrector(lexicon)
    assert corrector.suggest("lamq") == [Suggestion("lamb", 1, 900)]
    assert [len(corrector.suggest("lamp", limit=n)) for n in [0, 2, None]] == [0, 2, 3]
    assert corrector.correct_text("Rooom 12/B!") == "Room 12/B!"

    scanned = Corrector(lexicon, costs=Costs().with_rule("rn", "m", 0.25), max_cost=1)
    copy = pickle.loads(pickle.dumps(scanned))
    assert copy.suggest_each(["roorn", "zebra"]) == [[Suggestion("room", 0.25, 5)], []]


def test_correction_from_an_index_or_a_learner(tmp_path):
    texts = ["a desk lamp"] * 20 + ["roast lamb"] * 30
    index = Index.build(tmp_path / "i", texts)
    with LexiconWriter.create(tmp_path / "w") as writer:
        writer.add_index(index)
    learner = Learner.build(tmp_path / "l", texts, words=1, capacity=10)
    for words in [Lexicon(writer.path), learner]:
        assert Corrector(words).correct_text("desk lamq") == "desk lamb"
        assert Corrector(words, context=index).correct_text("desk lamq") == "desk lamp"


@pytest.mark.filterwarnings("ignore:.*starting with #:patforest.InputWarning")
def test_costs_are_learnt_saved_and_read(tmp_path):
    costs = Costs.learn([("fone", "phone"), ("foto", "photo", 3), ("graf", "graph")])
    costs.save(tmp_path / "costs")
    assert Costs.read(tmp_path / "costs") == costs != Costs()
    assert (
        Costs().with_edits(insert=1, delete=1, substitute=1, swap=None) == Costs().without_swaps()
    )


def test_trees(tmp_path):
    with TreebankWriter.create(tmp_path / "t", leaf="lemma") as writer:
        writer.add("owl", "(S (N owl) (V sang))", b"\0")
        assert writer.add_text("more", "(S (N hen)) (X y)") == 2
        writer.add_all(["1\tHens\then\tNOUN\t_\t_\t0\troot\t_\t_\n"])
    treebank = Treebank(writer.path)
    assert (len(treebank), treebank.leaf) == (4, "lemma")
    [match] = treebank.similar("(S (N hen) (V sang))", nearest=1)
    assert (match.id, match.cost, match.payload) == ("owl", 1, b"\0")
    assert match.edits == [Edit("relabel", ["S", "N"], "hen", "owl")]
    assert [
        m.id for m in treebank.similar("1\then\then\tNOUN\t_\t_\t0\troot\t_\t_", max_cost=0)
    ] == ["0"]
    with pytest.raises(InvalidError) as malformed:
        Treebank.build(tmp_path / "u", ["(S (N owl)"])
    assert malformed.value.line == 1
