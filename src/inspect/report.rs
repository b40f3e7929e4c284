//! What an inspection returns: named values and graphs, with no say in how they are printed.

/// A value in a [`Record`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// No value, such as a link that leads nowhere.
    None,
    /// Yes or no.
    Bool(bool),
    /// A count, a size or a place.
    Number(u64),
    /// A ratio or a cost.
    Fraction(f64),
    /// A name, or users' text as it is: escape it before printing.
    Text(String),
    /// Records of one shape, such as a file's sections.
    Table(Vec<Record>),
}

macro_rules! value_from {
    ($($source:ty => $convert:expr),* $(,)?) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                $convert(value)
            }
        }
    )*};
}

value_from! {
    bool => Self::Bool,
    u64 => Self::Number,
    u32 => |n| Self::Number(u64::from(n)),
    usize => |n| Self::Number(n as u64),
    f64 => Self::Fraction,
    String => Self::Text,
    &str => |text| Self::Text(String::from(text)),
    Vec<Record> => Self::Table,
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::None, Into::into)
    }
}

/// Named values, in the order in which to show them. Later releases may add fields.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record(Vec<(&'static str, Value)>);

impl Record {
    /// The value called `name`.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.fields().find_map(|(field, value)| (field == name).then_some(value))
    }

    /// Every name with its value.
    pub fn fields(&self) -> impl Iterator<Item = (&'static str, &Value)> {
        self.0.iter().map(|(name, value)| (*name, value))
    }

    pub(crate) fn with(mut self, name: &'static str, value: impl Into<Value>) -> Self {
        self.0.push((name, value.into()));
        self
    }

    pub(crate) fn followed_by(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }
}

/// A drawing of a subtree, or of several.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Graph {
    /// The nodes, parents before their children.
    pub nodes: Vec<Node>,
    /// Whether nodes were left out to keep within the limit.
    pub truncated: bool,
}

/// A node of a [`Graph`]. Labels hold users' text as it is: escape them before printing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// The lines to write in the node.
    pub label: Vec<String>,
    /// Whether the node is a key, a word or a page rather than a branch.
    pub leaf: bool,
    /// The parent's place in [`Graph::nodes`], and the label of the edge from it.
    pub parent: Option<(usize, String)>,
}

impl Graph {
    /// Adds a node and gives its place, unless there are `limit` nodes already.
    pub(crate) fn add(&mut self, node: Node, limit: usize) -> Option<usize> {
        self.truncated |= self.nodes.len() >= limit;
        (!self.truncated).then(|| {
            self.nodes.push(node);
            self.nodes.len() - 1
        })
    }
}
