//! Slices and arrays are lists, and tuples are tuples.

use super::define::{collection, described, for_each_tuple, impls, waits_for};

collection!(slice, [][T]);
collection!(slice, [const N: usize] [T; N]);

macro_rules! tuple {
    ($($name:ident $index:tt)*) => {
        impls! {
            impl<$($name: Pretty),*> Pretty for ($($name,)*) {
                fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                    shape.tuple()$(.item(&self.$index))*.finish()
                }

                fn __view<'a>(&'a self, parts: EachPart<'a, '_>) -> View<'a> {
                    if let Some(each) = parts {
                        [$(&self.$index as &dyn Pretty),*].into_iter().for_each(each);
                    }
                    View::Sequence
                }
            }

            waits_for!([$($name),*] ($($name,)*): $($name),*;);
            formats_as_repr!([$($name: Pretty),*] ($($name,)*));
            builtin!(Padded, [$($name: Pretty),*] ($($name,)*));
        }
    };
}

for_each_tuple!(tuple);

described! {
    [T: Pretty] core::slice::Iter<'_, T>: |items, shape| shape.object("Iter").positional(items.as_slice()).finish();
    [T: Pretty, const N: usize] core::array::IntoIter<T, N>: |items, shape| {
        shape.object("IntoIter").positional(items.as_slice()).finish()
    };
}

waits_for! {
    [T] core::slice::Iter<'_, T>: T;
    [T, const N: usize] core::array::IntoIter<T, N>: T;
}
