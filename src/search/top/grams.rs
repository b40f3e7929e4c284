//! The n-grams of an index as a tree, in which a node's count bounds those of the n-grams below it.
//!
//! For words it is only a bound: it takes in the places where the first word is the tail of a
//! longer one. Those are subtracted for the few n-grams that are frequent enough to matter.

use foldhash::HashMap;
use smallvec::SmallVec;

use super::frequent::frequent_after;
use crate::cursor::Cursor;
use crate::forest::{Points, Segment};
use crate::index::{Index, IndexCursor};
use crate::search::limits::{Meter, STEP};
use crate::text::{first_char, is_unspaced, is_word_char, last_char};
use crate::{Error, Result};

/// Reading this many places of the text costs about as much as one lookup,
const READS_PER_LOOKUP: u64 = 4;
/// and this many are read rather than walked.
const SMALL: u64 = 16;
/// Deeper than this many bytes, text is read rather than walked.
const MAX_DEPTH: usize = 4 << 10;

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Unit {
    Char,
    Word,
}

type Spellings<'a> = SmallVec<[IndexCursor<'a>; 1]>;

/// The start of some n-grams.
pub struct Node<'a> {
    pub text: String,
    /// The characters or words that it has begun.
    units: usize,
    /// A cursor for each way in which the white space between its words is written.
    spellings: Spellings<'a>,
}

impl Node<'_> {
    pub fn count(&self) -> u64 {
        total(&self.spellings)
    }
}

pub struct Grams<'a> {
    index: &'a Index,
    root: IndexCursor<'a>,
    unit: Unit,
    n: usize,
    prefix: &'a str,
    meter: Meter,
    /// The word characters that can precede a sistring's own, each as a node.
    letters: Vec<IndexCursor<'a>>,
    /// The white space that can occur.
    spaces: Vec<char>,
    /// The count up to which reading a last word is cheaper than asking after each letter.
    small: u64,
}

impl<'a> Grams<'a> {
    pub fn new(
        index: &'a Index,
        unit: Unit,
        n: usize,
        prefix: &'a str,
        meter: Meter,
    ) -> Result<Self> {
        let (root, mut alphabet) = (index.cursor()?, Vec::new());
        if unit == Unit::Word {
            root.children(1, &mut alphabet)?;
            meter.charge(alphabet.len() * STEP)?;
        }
        let mut spaces: Vec<char> = alphabet.iter().map(|&(c, _)| c).collect();
        alphabet.retain(|&(c, _)| is_word_char(c));
        let mut small = SMALL + READS_PER_LOOKUP * alphabet.len() as u64;
        if index.points() != Points::Char {
            // Such sistrings start inside a word only next to an unspaced script, and then the
            // letter before them need not be a point: only the text can tell.
            let is_spaced = alphabet.drain(..).all(|(c, _)| !is_unspaced(c));
            small = if is_spaced { SMALL } else { u64::MAX };
            spaces = ('\t'..='\u{3000}').collect();
        }
        spaces.retain(|&c| is_space(c));
        let letters = alphabet.into_iter().map(|(_, cursor)| cursor).collect();
        Ok(Self { index, root, unit, n, prefix, meter, letters, spaces, small })
    }

    pub fn root(&self) -> Node<'a> {
        Node { text: String::new(), units: 0, spellings: [self.root.clone()].into() }
    }

    /// Whether it is cheaper to [read](Self::read_all) the n-grams of `node` than to walk it.
    pub fn is_small(&self, node: &Node) -> bool {
        let small = if node.units == self.n { self.small } else { SMALL };
        node.units > 0 && (node.count() <= small || node.text.len() > MAX_DEPTH)
    }

    /// The children of `node` that have a count of `least`; none if it must be read instead.
    pub fn children(&self, node: &Node<'a>, least: u64) -> Result<Option<Vec<Node<'a>>>> {
        let mut children = match self.unit {
            Unit::Char if node.units == self.n => Vec::new(),
            Unit::Char => self.branch(&node.spellings, &node.text, node.units + 1, least)?,
            Unit::Word => self.branch(&node.spellings, &node.text, node.units.max(1), least)?,
        };
        if self.unit == Unit::Word
            && (1..self.n).contains(&node.units)
            && rest(node, &children) >= least
            && (node.units > 1 || self.may_be_first_word(node, least)?)
        {
            let Some(spaced) = self.after_spaces(&node.spellings, least)? else { return Ok(None) };
            let text = format!("{} ", node.text);
            children.extend(self.branch(&spaced, &text, node.units + 1, least)?);
        }
        self.check_sum(node.count(), children.iter().map(Node::count).sum())?;
        Ok(Some(children))
    }

    /// The count of `node` as an n-gram, if it is one, and can have a count of `least`.
    pub fn own_count(&self, node: &Node, children: &[Node], least: u64) -> Result<Option<u64>> {
        let is_gram = node.units == self.n && node.text.starts_with(self.prefix);
        match self.unit {
            _ if !is_gram || rest(node, children) < least => Ok(None),
            Unit::Char => Ok(Some(node.count())),
            Unit::Word => self.as_words(node, least),
        }
    }

    /// The nodes with a count of `least` that go on from `text` by one character of a unit.
    fn branch(
        &self,
        from: &[IndexCursor<'a>],
        text: &str,
        units: usize,
        least: u64,
    ) -> Result<Vec<Node<'a>>> {
        let mut nodes = Vec::new();
        for c in frequent_after(self.index, from, least, &self.meter)? {
            let text = [text, c.encode_utf8(&mut [0; 4])].concat();
            if self.is_inside(c)
                && (text.starts_with(self.prefix) || self.prefix.starts_with(&text))
            {
                let node = Node { text, units, spellings: self.step(from, c)? };
                nodes.extend((node.count() >= least).then_some(node));
            }
        }
        Ok(nodes)
    }

    /// Whether `node` can be a whole word before white space `least` times. Most strings that are
    /// frequent there are only the tails of words.
    fn may_be_first_word(&self, node: &Node<'a>, least: u64) -> Result<bool> {
        let spaced =
            self.spaces.iter().map(|&space| Ok(total(&self.step(&node.spellings, space)?)));
        let (mut count, tail) = (spaced.sum::<Result<u64>>()?, format!("{} ", node.text));
        for letter in &self.letters {
            if count < least || count <= self.small {
                break;
            }
            self.meter.charge(STEP)?;
            count = count.saturating_sub(letter.step(&tail)?.map_or(0, |longer| longer.count()));
        }
        Ok(count >= least)
    }

    /// How often `node` has no word character on either side, unless that is less than `least`.
    fn as_words(&self, node: &Node, least: u64) -> Result<Option<u64>> {
        let mut count =
            node.spellings.iter().map(|one| self.word_ends(one)).sum::<Result<u64>>()?;
        for spelling in &node.spellings {
            let Some(&(segment, ranks)) = spelling.spans().first() else { continue };
            let segment = &self.index.segments()[segment].0;
            let start = segment.position(ranks.start)?;
            let text = segment.text.str(start..start + spelling.depth())?;
            for letter in &self.letters {
                if count < least {
                    return Ok(None);
                }
                self.meter.charge(STEP)?;
                if let Some(longer) = letter.step(text)? {
                    count = count.saturating_sub(self.word_ends(&longer)?);
                }
            }
        }
        Ok(Some(count).filter(|&count| count >= least))
    }

    /// The n-grams of `node` with their counts, from the text at each of its places.
    pub fn read_all(&self, node: &Node) -> Result<Vec<(String, u64)>> {
        let (mut counts, mut gram) = (HashMap::<String, i64>::default(), String::new());
        for &(segment, ranks) in node.spellings.iter().flat_map(IndexCursor::spans) {
            let (segment, weight) = &self.index.segments()[segment];
            segment.positions(ranks, |position| {
                gram.clear();
                if self.read(segment, position, &mut gram)? && gram.starts_with(self.prefix) {
                    match counts.get_mut(&gram) {
                        Some(count) => *count += weight,
                        None => _ = counts.insert(gram.clone(), *weight),
                    }
                }
                self.meter.charge(STEP / READS_PER_LOOKUP as usize + gram.len())
            })?;
        }
        counts.into_iter().map(|(text, count)| Ok((text, self.index.settle(count)?))).collect()
    }

    /// Appends the n-gram that starts at `position` to `gram`, and tells whether one does.
    fn read(&self, segment: &Segment, mut position: usize, gram: &mut String) -> Result<bool> {
        let before = segment.text.bytes(position.saturating_sub(4)..position)?;
        if self.unit == Unit::Word && last_char(before).is_some_and(is_word_char) {
            return Ok(false);
        }
        let (mut units, mut in_word) = (0, false);
        while let Some(c) = first_char(segment.text_at(position, 4)?) {
            position += c.len_utf8();
            let is_inside = self.is_inside(c);
            if units == self.n && !(is_inside && in_word) {
                break;
            } else if !is_inside && (self.unit == Unit::Char || !is_space(c)) {
                return Ok(false);
            }
            if is_inside || in_word {
                gram.push(if is_inside { c } else { ' ' });
            }
            units += usize::from(is_inside && !in_word);
            in_word = is_inside && self.unit == Unit::Word;
        }
        Ok(units == self.n)
    }

    fn is_inside(&self, c: char) -> bool {
        if self.unit == Unit::Word { is_word_char(c) } else { c != '\n' }
    }

    fn step(&self, from: &[IndexCursor<'a>], c: char) -> Result<Spellings<'a>> {
        self.meter.charge(from.len() * STEP)?;
        let mut buffer = [0; 4];
        let text = &*c.encode_utf8(&mut buffer);
        from.iter().filter_map(|cursor| cursor.step(text).transpose()).collect()
    }

    /// `from` followed by each run of white space that occurs, if there are `least` in all; none if
    /// one is too long to walk.
    fn after_spaces(
        &self,
        from: &[IndexCursor<'a>],
        least: u64,
    ) -> Result<Option<Vec<IndexCursor<'a>>>> {
        let (mut spaced, mut shorter) = (Vec::new(), from.to_vec());
        while !shorter.is_empty() {
            let mut longer = Vec::new();
            for &space in &self.spaces {
                longer.extend(self.step(&shorter, space)?);
            }
            self.check_sum(total(&shorter), total(&longer))?;
            if spaced.is_empty() && total(&longer) < least {
                break;
            } else if longer.iter().any(|cursor| cursor.depth() > 2 * MAX_DEPTH) {
                return Ok(None);
            }
            spaced.extend_from_slice(&longer);
            shorter = longer;
        }
        Ok(Some(spaced))
    }

    /// How often `cursor`'s prefix is followed by no word character.
    fn word_ends(&self, cursor: &IndexCursor) -> Result<u64> {
        let mut children = Vec::new();
        cursor.children(1, &mut children)?;
        self.meter.charge(children.len() * STEP)?;
        children.retain(|&(c, _)| is_word_char(c));
        Ok(cursor.count().saturating_sub(children.iter().map(|(_, child)| child.count()).sum()))
    }

    /// Refuses children that outnumber their parent, for a walk over them might never end.
    fn check_sum(&self, parent: u64, children: u64) -> Result<()> {
        match children <= parent {
            true => Ok(()),
            false => Err(Error::damaged(self.index.path(), "sistrings are out of order")),
        }
    }
}

/// The count of `node` that is in none of `children`.
fn rest(node: &Node, children: &[Node]) -> u64 {
    node.count().saturating_sub(children.iter().map(Node::count).sum())
}

fn total(cursors: &[IndexCursor]) -> u64 {
    cursors.iter().map(Cursor::count).sum()
}

/// Whether `c` is white space within a line.
fn is_space(c: char) -> bool {
    c.is_whitespace() && c != '\n'
}
