//! A cache that many threads fill and read, and that lends out its values.

use std::hash::{BuildHasher, Hash};
use std::sync::OnceLock;

use rustc_hash::FxBuildHasher;

/// Each level of the trie is chosen by so many bits of a key's hash.
const BITS: u32 = 3;

/// A map whose entries are made once and never removed. It is a trie of [`OnceLock`]s, so reading
/// takes no lock and writes to no memory that another thread reads.
#[derive(Clone)]
pub struct OnceMap<K, V> {
    branches: [OnceLock<Box<Entry<K, V>>>; 1 << BITS],
}

#[derive(Clone)]
struct Entry<K, V> {
    key: K,
    value: OnceLock<V>,
    below: OnceMap<K, V>,
}

impl<K, V> Default for OnceMap<K, V> {
    fn default() -> Self {
        OnceMap { branches: Default::default() }
    }
}

impl<K: Copy + Eq + Hash, V> OnceMap<K, V> {
    /// The value of `key`, which `make` makes if there is none. It may ask for other keys.
    #[inline]
    pub fn get_or_init(&self, key: K, make: impl FnOnce() -> V) -> &V {
        let new = || Box::new(Entry { key, value: OnceLock::new(), below: OnceMap::default() });
        let (mut map, mut path) = (self, FxBuildHasher.hash_one(key));
        loop {
            let entry = map.branches[next_branch(&mut path)].get_or_init(new);
            if entry.key == key {
                return entry.value.get_or_init(make);
            }
            map = &entry.below;
        }
    }

    /// The value of `key`, if it has been made.
    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        let (mut map, mut path) = (self, FxBuildHasher.hash_one(key));
        loop {
            let entry = map.branches[next_branch(&mut path)].get_mut()?;
            if entry.key == *key {
                return entry.value.get_mut();
            }
            map = &mut entry.below;
        }
    }
}

#[inline]
fn next_branch(path: &mut u64) -> usize {
    *path = path.rotate_left(BITS);
    *path as usize % (1 << BITS)
}
