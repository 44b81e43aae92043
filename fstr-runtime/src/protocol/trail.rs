//! The way from the printed value down to the part at hand, which bounds depth and finds cycles.

use core::cell::Cell;
use core::fmt;

use super::stack::Mark;

/// How many containers may nest. Deeper ones print as `...`.
const MAX_DEPTH: u32 = 512;
/// How many pointers, cells and transparent wrappers one trail may pass.
const MAX_HOPS: u32 = 2048;
/// Stack use at which a description is cut at any depth, since a type's own frames can be large.
const MAX_STACK: usize = 1280 << 10;
/// How many branches may be cut at full depth.
const FREE_CUTS: u32 = 1000;

/// A shared value that the trail has passed through.
#[derive(Clone, Copy)]
pub(crate) struct Visit<'a> {
    address: *const (),
    /// Of the pointer or cell. An `Rc`, the cell in it and its first field may have one address.
    type_name: &'static str,
    previous: Option<&'a Visit<'a>>,
}

/// What all the trails of one description share.
pub(crate) struct Origin {
    /// How many branches have been cut.
    cuts: Cell<u32>,
    stack: Mark,
}

impl Origin {
    #[inline(always)]
    pub(crate) fn here() -> Self {
        Self { cuts: Cell::new(0), stack: Mark::here() }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Trail<'a> {
    depth: u32,
    hops: u32,
    visits: Option<&'a Visit<'a>>,
    origin: &'a Origin,
}

impl<'a> Trail<'a> {
    #[inline]
    pub(crate) fn new(origin: &'a Origin) -> Self {
        Self { depth: 0, hops: 0, visits: None, origin }
    }

    #[inline]
    pub(crate) fn deeper(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    #[inline]
    pub(crate) fn hop(self) -> Self {
        Self { hops: self.hops + 1, ..self }
    }

    /// Whether the description must be cut here.
    ///
    /// A cycle that no address reveals, as through `serde`, looks like an endless tree, and a depth
    /// limit alone would take exponential time over it. So after many cuts the limit closes in.
    #[inline]
    pub(crate) fn cut(self) -> bool {
        let cuts = self.origin.cuts.get();
        let limit = MAX_DEPTH.saturating_sub(cuts.saturating_sub(FREE_CUTS)).max(1);
        let cut = self.depth >= limit
            || self.hops >= MAX_HOPS
            || self.origin.stack.is_beyond(MAX_STACK) == Some(true);
        if cut {
            self.origin.cuts.set(cuts.saturating_add(1));
        }
        cut
    }

    /// The visit to `address`, or as the error an earlier one to the same value.
    pub(crate) fn visit(
        self,
        type_name: &'static str,
        address: *const (),
    ) -> Result<Visit<'a>, &'a Visit<'a>> {
        let mut earlier = core::iter::successors(self.visits, |visit| visit.previous);
        match earlier.find(|visit| visit.address == address && visit.type_name == type_name) {
            Some(earlier) => Err(earlier),
            None => Ok(Visit { address, type_name, previous: self.visits }),
        }
    }

    pub(crate) fn through(self, visit: &'a Visit<'a>) -> Self {
        Self { visits: Some(visit), ..self.hop() }
    }
}

/// The recursion marker. Python's also has the address, which would differ from run to run.
impl fmt::Display for Visit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LOOKED_THROUGH: [&str; 8] =
            ["Option", "Box", "Rc", "Arc", "Cell", "RefCell", "Mutex", "RwLock"];
        let paths = self.type_name.split(['<', '>', ',']);
        let mut names = paths.filter_map(|path| path.rsplit("::").next());
        let name = names.find(|name| !LOOKED_THROUGH.contains(name));
        write!(f, "<Recursion on {}>", name.unwrap_or(self.type_name))
    }
}
