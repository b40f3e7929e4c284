//! What the test programs share.

#![allow(dead_code, reason = "compiled into several test programs, each of which uses a part")]

pub mod damage;
#[cfg(feature = "cli")]
pub mod shell;
