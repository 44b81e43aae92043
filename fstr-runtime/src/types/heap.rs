//! What needs an allocator: strings, collections and owning pointers.

use alloc::borrow::{Cow, ToOwned};
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, TryReserveError, VecDeque};
use alloc::{boxed::Box, ffi, rc, string, vec};
use core::pin::Pin;

use super::define::{collection, debug_text, described, display_text, pointer, scalar, waits_for};

scalar!(Text, string::String, |value| Scalar::Str(value));

collection!(slice, [] vec::Vec<T>);
collection!(list, [] VecDeque<T>);
collection!(list, [] LinkedList<T>);
collection!(list, [] BinaryHeap<T>);
collection!(set sorted, [] BTreeSet<T>);
collection!(dict sorted, [] BTreeMap<K, V>);

pointer!(boxed, [?Sized] Box<T>);
pointer!(boxed, [?Sized + ToOwned] Cow<'_, T>);
pointer!(shared, [?Sized] rc::Rc<T>);
pointer!(boxed, [?Sized] Pin<Box<T>>);
pointer!(shared, [?Sized] Pin<rc::Rc<T>>);

#[cfg(target_has_atomic = "ptr")]
const _: () = {
    pointer!(shared, [?Sized] alloc::sync::Arc<T>);
    pointer!(shared, [?Sized] Pin<alloc::sync::Arc<T>>);
    debug_text!([T: ?Sized] alloc::sync::Weak<T>,);
};

described! {
    [T: Pretty] vec::IntoIter<T>: |items, shape| shape.object("IntoIter").positional(items.as_slice()).finish();
}

waits_for!([T] vec::IntoIter<T>: T;);

debug_text! {
    [] ffi::CString,
    [T: ?Sized] rc::Weak<T>,
}

display_text! {
    [] ffi::FromVecWithNulError,
    [] ffi::IntoStringError,
    [] ffi::NulError,
    [] string::FromUtf16Error,
    [] string::FromUtf8Error,
    [] TryReserveError,
}
