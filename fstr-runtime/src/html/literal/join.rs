//! Writes a `join` to a page.

use core::marker::PhantomData;

use fstr_grammar::html::mode::*;

use super::content::Content;
use super::route::PageRoute;
use super::writer::PageWriter;
use crate::base::error::or_panic;
use crate::dispatch::choice::Case;
use crate::protocol::inner::Joined;
use crate::write::stream::write_arguments;

/// The items of a `join`, which `Replay` keeps from being used up.
pub struct Separated<Via, Replay>(PhantomData<(Via, Replay)>);

impl<T: Joined, Via: PageRoute<T::Item>, Replay: Case<T>> PageRoute<T> for Separated<Via, Replay> {
    type Content = <Via::Content as Content>::Joined;

    /// Markup is written as it is, less each `None` of it. All the text between two pieces of markup is escaped as one.
    fn put<const MODE: u8>(join: &T, page: &mut PageWriter<'_>) {
        let is_markup = Via::Content::IS_MARKUP;
        let (mut start, mut is_first) = (page.page.len(), true);
        Replay::outcome(join);
        or_panic(join.each_piece(&mut |separator, item| {
            if is_markup && Via::is_none(item) {
                return Ok(());
            }
            if !core::mem::take(&mut is_first) {
                let is_raw = page.takes_markup && MODE != UNESCAPED && separator.is_markup();
                if is_raw {
                    page.escape_from::<MODE>(start);
                }
                page.write(&|out| write_arguments(out, format_args!("{separator}")));
                start = if is_raw { page.page.len() } else { start };
            }
            if is_markup {
                page.escape_from::<MODE>(start);
                Via::put::<MODE>(item, page);
                start = page.page.len();
            } else if Via::is_none(item) {
                page.markup("None");
            } else if is_in_attribute(MODE) {
                Via::put::<UNESCAPED_IN_ATTRIBUTE>(item, page);
            } else {
                Via::put::<UNESCAPED>(item, page);
            }
            Ok(())
        }));
        page.escape_from::<MODE>(start);
        page.off = None;
    }
}
