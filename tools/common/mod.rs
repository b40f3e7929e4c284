//! What `pat` and `patdump` share: escaping, tables, sizes and the way a run ends.

#![allow(dead_code, reason = "compiled into two programs, each of which uses a part")]

pub mod escape;
pub mod exit;
pub mod size;
pub mod table;
