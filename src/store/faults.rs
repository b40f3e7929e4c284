//! Storage for tests: it fails the Nth call, and replays what a power cut could leave on disk.
//!
//! [`survives_faults`] holds any kind of file to the promise that it is always a whole commit.

use std::collections::HashMap;
use std::fmt::Debug;
use std::fs::{self, File};
use std::io;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::sync::{Arc, Mutex};

use tempfile::TempPath;

use super::storage::{Disk, Storage};
use super::{Roots, SharedStorage};
use crate::Result;

const SECTOR: usize = 512;

#[derive(Clone, Debug)]
enum Call {
    Write { inode: u64, offset: usize, bytes: Vec<u8> },
    Truncate { inode: u64, length: usize },
    Sync { inode: u64 },
    Publish { inode: u64 },
    SyncFolder,
}

#[derive(Debug, Default)]
struct Faulty {
    fail_at: Option<usize>,
    calls: Mutex<Vec<Call>>,
    /// Held open, so that no inode number is used twice.
    files: Mutex<HashMap<u64, File>>,
}

impl Faulty {
    fn inode(&self, file: &File) -> u64 {
        let inode = file.metadata().unwrap().ino();
        self.files.lock().unwrap().entry(inode).or_insert_with(|| file.try_clone().unwrap());
        inode
    }

    fn log(&self, call: Call) -> io::Result<()> {
        let mut calls = self.calls.lock().unwrap();
        calls.push(call);
        match self.fail_at == Some(calls.len() - 1) {
            true => Err(io::ErrorKind::StorageFull.into()),
            false => Ok(()),
        }
    }
}

impl Storage for Faulty {
    fn write(&self, file: &File, offset: u64, bytes: &[u8]) -> io::Result<()> {
        let call =
            Call::Write { inode: self.inode(file), offset: offset as usize, bytes: bytes.into() };
        self.log(call)
            .inspect_err(|_| Disk.write(file, offset, &bytes[..bytes.len() / 2]).unwrap())?;
        Disk.write(file, offset, bytes)
    }

    fn truncate(&self, file: &File, length: u64) -> io::Result<()> {
        self.log(Call::Truncate { inode: self.inode(file), length: length as usize })?;
        Disk.truncate(file, length)
    }

    fn sync(&self, file: &File) -> io::Result<()> {
        self.log(Call::Sync { inode: self.inode(file) })
    }

    fn publish(&self, draft: TempPath, target: &Path, replace: bool) -> io::Result<()> {
        self.log(Call::Publish { inode: draft.metadata()?.ino() })?;
        Disk.publish(draft, target, replace)
    }

    fn sync_folder(&self, _: &Path) -> io::Result<()> {
        self.log(Call::SyncFolder)
    }
}

/// Storage that never waits for the disk, for tests that commit thousands of times.
pub fn unsynced() -> SharedStorage {
    SharedStorage(Arc::new(Faulty::default()))
}

/// Checks one commit against every failed call and many power cuts.
///
/// `commit` takes the file at `path`, which need not exist, to its next commit. `read` gives all
/// that the file holds. `reopen` opens a writer and drops it. The file is left at the new commit.
pub fn survives_faults<T: Debug + PartialEq>(
    path: &Path,
    commit: impl Fn(&SharedStorage) -> Result<()>,
    read: impl Fn() -> Result<T>,
    reopen: impl Fn(&SharedStorage) -> Result<()>,
) {
    let state = || path.exists().then(|| read().unwrap());
    let (old_bytes, old) = (fs::read(path).ok(), state());
    let inode = path.metadata().map_or(0, |metadata| metadata.ino());
    let _keeps_the_inode = File::open(path);
    let recorder = Arc::new(Faulty::default());
    commit(&SharedStorage(recorder.clone())).unwrap();
    let (new_bytes, new) = (fs::read(path).ok(), state());
    let calls = recorder.calls.lock().unwrap().clone();

    let check = |context: String, finished: bool| {
        let found = state();
        assert!(found == new || (found == old && !finished), "{context}: {found:?}");
        if found.is_some() {
            reopen(&unsynced()).unwrap();
            assert_eq!(state(), found, "{context}");
            assert_is_tidy(path, &context);
        }
    };
    for fail_at in 0..calls.len() {
        put(path, old_bytes.as_deref());
        let storage =
            SharedStorage(Arc::new(Faulty { fail_at: Some(fail_at), ..Faulty::default() }));
        assert!(commit(&storage).is_err(), "the failure of call {fail_at} went unreported");
        check(format!("call {fail_at} failed"), false);
    }
    for cut in 0..=calls.len() {
        for seed in 0..12 {
            let mut rng = fastrand::Rng::with_seed(seed);
            put(
                path,
                after_power_cut(inode, old_bytes.as_deref(), &calls[..cut], &mut rng).as_deref(),
            );
            check(format!("power cut after {cut} calls, seed {seed}"), cut == calls.len());
        }
    }
    put(path, new_bytes.as_deref());
}

fn put(path: &Path, bytes: Option<&[u8]>) {
    let _ = fs::remove_file(path);
    if let Some(bytes) = bytes {
        fs::write(path, bytes).unwrap();
    }
}

fn assert_is_tidy(path: &Path, context: &str) {
    assert!(!super::draft_path(path).exists(), "{context}: a draft is left");
    let roots = Roots::read(&File::open(path).unwrap(), path).unwrap();
    assert_eq!(roots.copies, [Some(roots.latest); 2], "{context}");
    assert_eq!(path.metadata().unwrap().len(), roots.latest.length.get(), "{context}");
}

/// The file under the target's name, if the calls that no sync covers are each dropped, torn or
/// kept, in any order.
fn after_power_cut(
    old_inode: u64,
    old: Option<&[u8]>,
    calls: &[Call],
    rng: &mut fastrand::Rng,
) -> Option<Vec<u8>> {
    let durable = calls.iter().rposition(|call| matches!(call, Call::SyncFolder)).unwrap_or(0);
    let published = calls.iter().enumerate().rev().find_map(|(at, call)| match call {
        Call::Publish { inode } if at < durable || rng.bool() => Some(*inode),
        _ => None,
    });
    let (named, mut file) = match published {
        Some(inode) => (inode, Vec::new()),
        None => (old_inode, old?.to_vec()),
    };
    let synced =
        calls.iter().rposition(|call| matches!(call, Call::Sync { inode } if *inode == named));
    let mut calls: Vec<_> = calls.iter().collect();
    let safe = synced.unwrap_or(0);
    rng.shuffle(&mut calls[safe..]);
    for (at, call) in calls.into_iter().enumerate() {
        // Out of 4: how many of the call's sectors reach the disk.
        let luck = if at < safe { 4 } else { [0, 2, 4][rng.usize(..3)] };
        match call {
            Call::Write { inode, offset, bytes } if *inode == named && luck > 0 => {
                file.resize(file.len().max(offset + bytes.len()), 0);
                for (to, from) in file[*offset..].chunks_mut(SECTOR).zip(bytes.chunks(SECTOR)) {
                    if rng.usize(..4) < luck {
                        to[..from.len()].copy_from_slice(from);
                    }
                }
            }
            Call::Truncate { inode, length } if *inode == named && luck > 0 => {
                file.truncate(*length)
            }
            _ => {}
        }
    }
    Some(file)
}
