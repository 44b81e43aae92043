//! `IndexMap` and `IndexSet` are a dict and a set in insertion order.

use indexmap::{IndexMap, IndexSet};

use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::class::kind;
use crate::dispatch::route::{PartlyPretty, debug_keys};
use crate::protocol::format::Format;
use crate::protocol::shape::{Pretty, Shape, View};
use crate::types::builtin::{Builtin, container, format_described};
use crate::types::values::{ViaDebug, collection, view_items};

collection!(dict, [S] IndexMap<K, V, S>);
collection!(set, [S] IndexSet<T, S>);
container!([K: Pretty, V: Pretty, S] IndexMap<K, V, S>);
container!([T: Pretty, S] IndexSet<T, S>);
debug_keys!([S] IndexMap<K, V, S>);
