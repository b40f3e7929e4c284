//! Keeps a forked child away from what belongs to its parent.
//!
//! A child that dropped a writer would unlock the parent's file and cut off its work, and one that
//! waited for a search would wait for a thread that it does not have.

use std::{mem, process};

use super::{Result, invalid};

/// A value that only the process that made it can use or drop.
pub struct Local<T> {
    value: Option<T>,
    process: u32,
}

impl<T> Local<T> {
    pub fn new(value: T) -> Self {
        Self { value: Some(value), process: process::id() }
    }

    pub fn get(&self) -> Result<&T> {
        self.value.as_ref().filter(|_| self.process == process::id()).ok_or_else(|| {
            invalid("a writer or an iterator cannot be used after a fork; make one in this process")
        })
    }
}

impl<T> Drop for Local<T> {
    fn drop(&mut self) {
        if self.process != process::id() {
            mem::forget(self.value.take());
        }
    }
}
