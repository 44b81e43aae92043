//! `IndexMap` and `IndexSet` are a dict and a set in insertion order.

use indexmap::{IndexMap, IndexSet};

use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::format::builtin::{Builtin, container, format_described};
use crate::format::class::kind;
use crate::format::protocol::Format;
use crate::format::route::{PartlyPretty, debug_keys};
use crate::pretty::shape::{Pretty, Shape, View};
use crate::pretty::values::{ViaDebug, collection, view_items};

collection!(dict, [S] IndexMap<K, V, S>);
collection!(set, [S] IndexSet<T, S>);
container!([K: Pretty, V: Pretty, S] IndexMap<K, V, S>);
container!([T: Pretty, S] IndexSet<T, S>);
debug_keys!([S] IndexMap<K, V, S>);
