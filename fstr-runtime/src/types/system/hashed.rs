//! Hash maps and sets.

use std::collections::{HashMap, HashSet};

use crate::types::define::{collection, debug_text};

collection!(set, [S] HashSet<T, S>);
collection!(dict, [S] HashMap<K, V, S>);

debug_text! {
    [] std::hash::DefaultHasher,
    [] std::hash::RandomState,
}
