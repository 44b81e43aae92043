//! What the tree builder makes of the elements that are open, as far as that decides what a field may be.

use super::Reason;

/// Elements in which those of raw text are sometimes markup after all.
const FOREIGN: [&str; 3] = ["math", "noscript", "svg"];

/// Elements of those two languages in which HTML goes on, and may keep their end tags from closing them.
const HOLD_HTML: &[&str] =
    &["annotation-xml", "desc", "foreignobject", "mi", "mn", "mo", "ms", "mtext"];

/// Elements that neither leave an `svg`, nor close anything outside it.
const SHAPES: &[&str] = &[
    "circle",
    "clippath",
    "defs",
    "desc",
    "ellipse",
    "g",
    "line",
    "lineargradient",
    "mask",
    "path",
    "polygon",
    "polyline",
    "radialgradient",
    "rect",
    "script",
    "stop",
    "style",
    "svg",
    "symbol",
    "text",
    "title",
    "tspan",
    "use",
];

/// What can stand before a document's body.
const HEAD: &[&str] =
    &["base", "head", "html", "link", "meta", "noscript", "script", "style", "template", "title"];

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Elements {
    /// How many of each of [`FOREIGN`] are open.
    foreign: [u32; 3],
    in_select: bool,
    /// Whether it is certain that the next tag is one of SVG's.
    in_plain_svg: bool,
    /// Whether SVG's `text` is open.
    in_svg_text: bool,
    /// Whether the last tag has opened one of [`HOLD_HTML`].
    holds_html: bool,
    /// Whether it is no longer known which of those are open.
    is_lost: bool,
    /// Whether text here would be moved out of a table, or would end the head, unless it is blank.
    in_table: bool,
    in_head: bool,
    /// `in_table` outside each open `template`, from the lowest bit, under a one.
    outside_templates: u32,
}

impl Elements {
    pub(super) fn take_doctype(&mut self) {
        self.in_head = true;
    }

    pub(super) fn take_tag(&mut self, name: &str, is_end: bool, is_self_closing: bool) {
        let opens = !is_end && (!is_self_closing || name == "noscript");
        self.is_lost |= name == "frameset"
            || self.in_select && name == "template"
            || self.holds_html && !is_end;
        self.holds_html = opens && HOLD_HTML.contains(&name) && self.is_in_foreign();
        let starts_svg = name == "svg" && opens && !self.may_misread();
        self.in_plain_svg =
            starts_svg || self.in_plain_svg && SHAPES.contains(&name) && !self.is_lost;
        if let Some(index) = FOREIGN.iter().position(|foreign| *foreign == name) {
            self.foreign[index] =
                self.foreign[index].saturating_add(opens.into()).saturating_sub(is_end.into());
        }
        self.in_plain_svg &= self.foreign[2] > 0;
        self.in_svg_text =
            self.is_in_svg_alone() && if name == "text" { opens } else { self.in_svg_text };
        self.in_select = if name == "select" { !is_end } else { self.in_select };
        self.in_head = matches!((name, is_end), ("html" | "head", false))
            || self.in_head && HEAD.contains(&name);
        self.in_table = match name {
            "td" | "th" | "caption" => is_end,
            "table" => !is_end,
            "col" | "colgroup" | "tbody" | "tfoot" | "thead" | "tr" => true,
            "template" if !self.may_misread() => self.take_template(is_end),
            _ => self.in_table,
        };
    }

    /// Returns whether text is then in a table.
    fn take_template(&mut self, is_end: bool) -> bool {
        let outside = self.outside_templates.max(1);
        if !is_end {
            // With more of them open than there are bits, all are taken to stand in tables.
            self.outside_templates =
                outside.checked_mul(2).map_or(u32::MAX, |bits| bits | u32::from(self.in_table));
        } else if outside > 1 {
            self.outside_templates = if outside == u32::MAX { outside } else { outside / 2 };
            return outside % 2 == 1;
        }
        self.in_table
    }

    /// Whether the tree builder may take an element of raw text for markup here.
    pub(super) fn may_misread(self) -> bool {
        self.is_lost || self.in_select || self.is_in_foreign()
    }

    pub(super) fn is_in_foreign(self) -> bool {
        self.foreign != [0; 3]
    }

    pub(super) fn is_in_svg_or_math(self) -> bool {
        self.foreign[0] > 0 || self.foreign[2] > 0
    }

    pub(super) fn is_in_noscript(self) -> bool {
        self.foreign[1] > 0
    }

    pub(super) fn is_in_svg_alone(self) -> bool {
        self.foreign[..2] == [0, 0] && self.foreign[2] > 0
    }

    pub(super) fn is_in_svg_text(self) -> bool {
        self.in_svg_text && !self.is_lost
    }

    /// Whether a tag here that ends in `/>` is closed by that, whatever its name.
    pub(super) fn heeds_self_closing(self) -> bool {
        self.in_plain_svg && !self.holds_html
    }

    /// Whether text may stand here.
    pub(super) fn check_text(self) -> Result<(), Reason> {
        match self.in_table || self.in_head {
            true => Err(
                "text here would be moved; put it in a cell or in the body, or make it an `Html`",
            ),
            false => Ok(()),
        }
    }
}
