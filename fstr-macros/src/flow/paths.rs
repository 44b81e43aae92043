//! Follows each way through the parts of a call, for the scanner of a page or a query.
//!
//! A *path* is what a scanner knows after one way. After `"<p" if x { " title='a'" }` there are two ways, but both are
//! inside the tag, so they become one path. A loop is read again until it brings no new path.

use std::collections::BTreeMap;

use super::{Flow, Part};
use crate::diagnostic::Diagnostic;

/// More paths than this mean that a loop never comes back to where it was.
const MAX_PATHS: usize = 200;

/// What a scanner knows.
pub trait State: Clone {
    /// Stands for `other` too from now on, if all that may follow means the same after both.
    fn absorb(&mut self, other: &Self) -> bool;
}

/// For the head of each `if`, `match` or `for` that a path has met, the way that it took.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Trail(BTreeMap<usize, usize>);

#[cfg(feature = "html")]
impl Trail {
    /// The last head at which the two trails part, as the user wrote it.
    pub fn fork(&self, other: &Self, flow: &Flow) -> String {
        let parts =
            |(head, way): &(&usize, &usize)| other.0.get(head).is_some_and(|own| own != *way);
        let last = self.0.iter().rfind(parts).or(self.0.last_key_value());
        let written =
            last.map(|(&head, _)| flow.heads[head].tokens().to_string()).unwrap_or_default();
        let words = written.split_whitespace().collect::<Vec<_>>().join(" ");
        match words.char_indices().nth(50) {
            Some((end, _)) => format!("{} …", &words[..end]),
            None => words,
        }
    }
}

#[derive(Clone)]
pub struct Path<S> {
    pub state: S,
    pub trail: Trail,
}

/// Has `step` take each path through each stretch that it reaches, and returns the paths at the end of the call.
pub fn follow<S: State>(
    flow: &Flow,
    start: S,
    step: &mut dyn FnMut(usize, &mut Path<S>),
) -> Result<Vec<Path<S>>, Diagnostic> {
    let mut follower = Follower { flow, step, jumps: None };
    follower.block(&flow.parts, vec![Path { state: start, trail: Trail::default() }])
}

struct Follower<'a, S> {
    flow: &'a Flow,
    step: &'a mut dyn FnMut(usize, &mut Path<S>),
    /// The paths that may leave the current round by `break` or `continue`. It is `None` where neither compiles or
    /// where both leave the call.
    jumps: Option<Vec<Path<S>>>,
}

/// Adds `more` to `paths`, and returns those that are new there.
fn merge<S: State>(paths: &mut Vec<Path<S>>, more: Vec<Path<S>>) -> Vec<Path<S>> {
    let known = paths.len();
    for path in more {
        if !paths.iter_mut().any(|own| own.state.absorb(&path.state)) {
            paths.push(path);
        }
    }
    paths[known..].to_vec()
}

fn taking<S>(head: usize, way: usize, mut paths: Vec<Path<S>>) -> Vec<Path<S>> {
    paths.iter_mut().for_each(|path| _ = path.trail.0.insert(head, way));
    paths
}

impl<S: State> Follower<'_, S> {
    /// The jumps are followed in just those parts that `Lowering::sealed` leaves open.
    fn block(
        &mut self,
        parts: &[Part],
        mut paths: Vec<Path<S>>,
    ) -> Result<Vec<Path<S>>, Diagnostic> {
        let is_open = parts.iter().any(|part| self.flow.has_jump(part));
        for part in parts {
            let is_sealed =
                !(is_open && (matches!(part, Part::Let(_)) || self.flow.has_jump(part)));
            let held = self.jumps.take_if(|_| is_sealed);
            paths = self.part(part, paths)?;
            self.jumps = held.or(self.jumps.take());
        }
        Ok(paths)
    }

    fn head(&mut self, head: usize, paths: &[Path<S>]) {
        if let Some(jumps) = self.jumps.as_mut().filter(|_| self.flow.heads[head].may_jump()) {
            merge(jumps, taking(head, 1, paths.to_vec()));
        }
    }

    fn part(&mut self, part: &Part, mut paths: Vec<Path<S>>) -> Result<Vec<Path<S>>, Diagnostic> {
        let mut ends = Vec::new();
        match part {
            &Part::Stretch(index) => {
                paths.iter_mut().for_each(|path| (self.step)(index, path));
                merge(&mut ends, paths);
            }
            &Part::Let(head) => {
                self.head(head, &paths);
                ends = taking(head, 0, paths);
            }
            Part::Choice { arms, .. } if arms.is_empty() => ends = paths,
            Part::Choice { matched, arms } => {
                let first = matched.unwrap_or(arms[0].head);
                self.head(first, &paths);
                for (way, arm) in arms.iter().enumerate() {
                    self.head(arm.head, &paths);
                    merge(&mut ends, self.block(&arm.body, taking(first, way + 2, paths.clone()))?);
                }
                self.within_limit(first, &ends)?;
            }
            Part::Loop { head, body, join } => {
                self.head(*head, &paths);
                ends = self.repetition(*head, body, join.as_deref().unwrap_or_default(), paths)?;
            }
        }
        Ok(ends)
    }

    fn repetition(
        &mut self,
        head: usize,
        body: &[Part],
        join: &[Part],
        paths: Vec<Path<S>>,
    ) -> Result<Vec<Path<S>>, Diagnostic> {
        let outer = self.jumps.take();
        let (mut ends, mut starts) = (taking(head, 0, paths.clone()), paths.clone());
        let (mut fresh, mut round) = (paths, 1);
        while !fresh.is_empty() {
            round += 1;
            self.jumps = Some(Vec::new());
            let mut left = self.block(body, taking(head, round, fresh))?;
            // A `break` is taken for a `continue` too, which only adds paths.
            merge(&mut left, self.jumps.replace(Vec::new()).unwrap_or_default());
            let mut joined = Vec::new();
            while !left.is_empty() {
                merge(&mut ends, left.clone());
                merge(&mut joined, self.block(join, left)?);
                left = merge(&mut ends, self.jumps.replace(Vec::new()).unwrap_or_default());
                self.within_limit(head, &ends)?;
            }
            fresh = merge(&mut starts, joined);
            self.within_limit(head, &starts)?;
        }
        self.jumps = outer;
        Ok(ends)
    }

    fn within_limit(&self, head: usize, paths: &[Path<S>]) -> Result<(), Diagnostic> {
        if paths.len() <= MAX_PATHS {
            return Ok(());
        }
        Err(Diagnostic::new(
            self.flow.heads[head].span,
            "the branches and rounds up to here leave the text in too many different states",
            "close in each block what that block opens, such as a comment, the name of a tag or an `svg`",
        ))
    }
}
