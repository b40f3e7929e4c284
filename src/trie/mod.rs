//! The trie module.
