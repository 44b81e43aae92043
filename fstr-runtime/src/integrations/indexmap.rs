//! `IndexMap` and `IndexSet` are a dict and a set in insertion order.

use crate::types::define::collection;

collection!(dict, [S] indexmap::IndexMap<K, V, S>);
collection!(set, [S] indexmap::IndexSet<T, S>);
