//! What any call needs to cross between the two languages: arguments, results, errors, and a way to
//! wait that Ctrl-C can end.

pub mod arguments;
pub mod error;
pub mod local;
pub mod recipe;
pub mod records;
pub mod stream;
pub mod watch;

pub use error::{Result, invalid};
pub use records::{Out, Record};
pub use watch::Watch;
