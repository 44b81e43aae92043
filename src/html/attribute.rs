//! What a field may be in the quoted value of an attribute.

use alloc::string::String;

use super::scanner::Escaping;
use crate::Error;
use crate::consumer::refuse_named;

/// Attributes that hold code or markup, a list of URLs, or something that steers the parser.
const REFUSED: &[&str] = &[
    "archive",
    "charset",
    "http-equiv",
    "imagesrcset",
    "is",
    "ping",
    "sandbox",
    "shadowrootmode",
    "srcdoc",
    "srcset",
    "style",
];
/// Elements that load or run what their attributes name.
const LOADERS: &[&str] = &["applet", "base", "embed", "object", "param", "script", "style"];
/// Attributes that hold a URL, besides those with `href`, `src`, `uri` or `url` in their name.
const URLS: &[&str] = &[
    "action",
    "background",
    "cite",
    "classid",
    "codebase",
    "data",
    "formaction",
    "icon",
    "longdesc",
    "manifest",
    "poster",
    "profile",
    "usemap",
];
/// The schemes that a value may supply.
const HARMLESS_SCHEMES: &[&str] = &["ftp", "http", "https", "mailto", "sms", "tel"];
const IMAGES: &[&str] =
    &["data:image/gif;", "data:image/jpeg;", "data:image/png;", "data:image/webp;"];

pub(super) struct Attribute {
    name: String,
    is_refused: bool,
    /// Up to its query, if it is a URL. A browser drops the blanks that are left out here.
    url: Option<String>,
    in_query: bool,
    /// The first field, and how much of `url` precedes it.
    field: Option<(&'static str, usize)>,
}

impl Attribute {
    pub(super) fn new(element: &str, name: String) -> Self {
        let is_inert =
            name.starts_with("data-") || matches!(&*name, "class" | "id" | "nonce" | "title");
        let is_refused = name.starts_with("on")
            || REFUSED.contains(&&*name)
            || LOADERS.contains(&element) && !is_inert;
        let is_url = URLS.contains(&&*name)
            || name != "srclang"
                && name.split(['-', ':']).any(|word| {
                    ["href", "src", "uri", "url"].iter().any(|end| word.ends_with(end))
                });
        Self { name, is_refused, url: is_url.then(String::new), in_query: false, field: None }
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    /// Takes literal text.
    pub(super) fn read(&mut self, text: &str) {
        self.extend_url(&text.replace("&amp;", "_"));
    }

    pub(super) fn take_value(
        &mut self,
        expression: &'static str,
        text: &str,
    ) -> Result<Escaping, &'static str> {
        if self.is_refused {
            return Err("this attribute holds or loads code, or has a syntax of its own");
        }
        let escaping = if self.in_query { Escaping::Percent } else { Escaping::References };
        self.field.get_or_insert((expression, self.url.as_ref().map_or(0, String::len)));
        // An `&` in `url` is the start of a character reference, which that of a value cannot be.
        self.extend_url(&text.replace(['&', '\0'], "_"));
        Ok(escaping)
    }

    fn extend_url(&mut self, text: &str) {
        let Some(url) = &mut self.url else { return };
        for c in text.chars() {
            if self.in_query {
                return;
            }
            self.in_query = c == '?' || c == '#' && !url.ends_with('&');
            if !matches!(c, '\t' | '\n' | '\r') && (c > ' ' || !url.is_empty()) {
                url.push(c.to_ascii_lowercase());
            }
        }
    }

    /// Checks the scheme, which text after a field can still complete.
    pub(super) fn finish(&self) -> Result<(), Error> {
        let (Some(url), Some((expression, fixed))) = (&self.url, self.field) else { return Ok(()) };
        let rest = url.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "+-.".contains(c));
        let scheme = &url[..url.len() - rest.len()];
        let reason = match rest.chars().next() {
            Some('&') => "a character reference hides the scheme of its URL",
            Some(':')
                if HARMLESS_SCHEMES.contains(&scheme)
                    || !scheme.starts_with(|c: char| c.is_ascii_alphabetic()) =>
            {
                return Ok(());
            }
            Some(':') if scheme.len() >= fixed => {
                "it gives its URL a scheme that is not known to be harmless"
            }
            Some(':')
                if matches!(scheme, "data" | "javascript" | "vbscript")
                    && !IMAGES.iter().any(|image| url[..fixed].starts_with(image)) =>
            {
                "it stands in a URL that can run code"
            }
            _ => return Ok(()),
        };
        Err(refuse_named(expression, reason))
    }
}
