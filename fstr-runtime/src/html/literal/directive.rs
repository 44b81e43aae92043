//! Warns about text in an attribute that a framework runs as a script, such as `v-on:click`. A number or a JSON value is
//! harmless there, so the type decides, in the way that `literal/check/lint.rs` explains.

use core::marker::PhantomData;

use super::content::{AsJson, AsNumber, AsText, AsTrusted};
use crate::dispatch::choice::Prefers;
use crate::literal::check::lint::{Fine, Judged, warns};

/// What a context returns for a field: its content, and the witness of its choice.
pub struct Wrote<TheContent: ?Sized, Witness: ?Sized>(
    pub(super) PhantomData<fn(&TheContent, &Witness)>,
);

/// The lint.
pub enum TextInScript {}

/// Gives the verdict on a content. It is `Yes` for `AsText`.
pub trait JudgeDirective<Witness: ?Sized, Verdict: ?Sized> {}

impl<Witness: Prefers<Verdict> + ?Sized, Verdict: ?Sized> JudgeDirective<Witness, Verdict>
    for AsText
{
}
impl<Witness: ?Sized> JudgeDirective<Witness, Fine> for AsNumber {}
impl<Witness: ?Sized> JudgeDirective<Witness, Fine> for AsJson {}
impl<Witness: ?Sized> JudgeDirective<Witness, Fine> for AsTrusted {}

/// The receiver of the `as_written` that warns.
#[inline]
pub fn judge_directive<
    TheContent: JudgeDirective<Witness, Verdict>,
    Witness: ?Sized,
    Verdict: ?Sized,
>(
    _: Wrote<TheContent, Witness>,
) -> Judged<TextInScript, Verdict, ()> {
    ().into()
}

warns! {
    TextInScript: TextIsRun,
        "a framework runs this attribute as a script, and so the text of its field; put the text in a `data-` \
         attribute, or if it does not come from a user write `{fstr::Trusted(&x)}`";
}
