//! A cursor whose every move is charged to a search's meter.

use crate::Result;
use crate::cursor::Cursor;
use crate::search::{Meter, STEP};

#[derive(Clone)]
pub struct Metered<'a, C> {
    pub cursor: C,
    pub meter: &'a Meter,
}

impl<C: Cursor> Cursor for Metered<'_, C> {
    fn count(&self) -> u64 {
        self.cursor.count()
    }

    fn step(&self, text: &str) -> Result<Option<Self>> {
        self.meter.charge(STEP)?;
        Ok(self.cursor.step(text)?.map(|cursor| Self { cursor, meter: self.meter }))
    }

    fn children(&self, at_least: u64, out: &mut Vec<(char, Self)>) -> Result<()> {
        let mut children = Vec::new();
        self.cursor.children(at_least, &mut children)?;
        self.meter.charge(STEP * children.len())?;
        out.extend(children.into_iter().map(|(c, cursor)| (c, Self { cursor, meter: self.meter })));
        Ok(())
    }
}
