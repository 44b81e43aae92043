//! A value with all of its routes, for when the field that will print it is not known yet.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

use super::site::Site;

impl Site {
    /// A field of a derived type.
    pub fn member(&self, reference: &TokenStream) -> TokenStream {
        let [format, str, repr] = ["probe_format", "probe_str", "probe_repr"]
            .map(|probe| self.routed(probe, reference.clone()));
        let repr = self.call("PrintableField::format_simple", [repr]);
        self.call("member", [self.call("all_routes", [format, str, repr])])
    }

    /// The first two arguments of the runtime's functions that make a `Value` of a local. `check`
    /// says whether a value with no trait is an error.
    ///
    /// No code of the user's stands in the block, so it can import what it calls.
    pub fn routes_and_value(&self, local: &Ident, is_reference: bool, check: bool) -> TokenStream {
        let (span, names, borrow) = (
            self.front,
            self.private("routes"),
            (!is_reference).then(|| self.borrow(TokenStream::new())),
        );
        let [items, format, str, repr] =
            ["items", "format", "str", "repr"].map(|name| self.local(name));
        let mut routed =
            quote_spanned!(span=> probe_format(#borrow #local).fstr_choose().fstr_choose());
        if check {
            routed = self.call("Printable::format_simple", [routed]);
        }
        let routes = self.block(quote_spanned! {span=>
            use #names::*;
            let #format = #routed;
            let #str = probe_str(#borrow #local).fstr_choose().fstr_choose();
            let #repr = probe_repr(#borrow #local).fstr_choose().fstr_choose();
            let #items = probe_items(#borrow #local).fstr_choose();
            with_items(
                all_routes(#format, #str, #repr),
                all_routes(
                    #items.probe_format().fstr_choose().fstr_choose(),
                    #items.probe_str().fstr_choose().fstr_choose(),
                    #items.probe_repr().fstr_choose().fstr_choose(),
                ),
            )
        });
        quote_spanned!(self.span=> #routes, #local)
    }
}
