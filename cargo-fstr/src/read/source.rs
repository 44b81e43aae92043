//! The files of each target, found by following its `mod` items.

use std::fs;
use std::path::{Path, PathBuf};

use super::place::Surroundings;
use super::scan::{Found, scan};
use crate::project::Project;

const BYTE_ORDER_MARK: char = '\u{feff}';

pub struct Source {
    pub path: PathBuf,
    /// As it is on disk.
    pub text: String,
    /// Indices into [`Project::targets`], of which there is at least one.
    pub targets: Vec<usize>,
    /// Where its `mod` item is, unless it has none or several.
    pub parent: Option<Parent>,
    pub found: Found,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Parent {
    pub file: PathBuf,
    pub module: usize,
    /// Whether every build of that module has this file.
    pub is_always: bool,
    pub is_test: bool,
}

#[derive(Default)]
pub struct Sources {
    pub files: Vec<Source>,
    /// The files that could not be read, each with the cause and the remedy.
    pub unread: Vec<(PathBuf, String)>,
}

/// How a file is reached.
#[derive(Clone, Default)]
struct Way {
    /// Whether its submodules lie beside it.
    owns_folder: bool,
    place: Surroundings,
    parent: Option<Parent>,
}

impl Sources {
    pub fn load(project: &Project) -> Self {
        let mut sources = Self::default();
        for (index, target) in project.targets.iter().enumerate() {
            let place = Surroundings { is_test: target.is_test, ..Surroundings::default() };
            let way = Way { owns_folder: true, place, parent: None };
            sources.visit(project, index, &target.root, way);
        }
        sources.files.sort_by(|a, b| a.path.cmp(&b.path));
        sources
    }

    fn visit(&mut self, project: &Project, target: usize, written: &Path, way: Way) {
        let Some(path) = written.canonicalize().ok().filter(|path| path.starts_with(&project.root))
        else {
            return;
        };
        let index = match self.files.iter().position(|file| file.path == path) {
            Some(index) => index,
            None if self.unread.iter().any(|(unread, _)| *unread == path) => return,
            None => match read(&path, way.place) {
                Ok((text, found)) => {
                    let (path, parent) = (path.clone(), way.parent.clone());
                    self.files.push(Source { path, text, targets: Vec::new(), parent, found });
                    self.files.len() - 1
                }
                Err(message) => return self.unread.push((path, message)),
            },
        };
        let source = &mut self.files[index];
        source.parent.take_if(|parent| Some(&*parent) != way.parent.as_ref());
        if source.targets.contains(&target) {
            return;
        }
        source.targets.push(target);
        let beside = written.parent().unwrap_or(written);
        let own = if way.owns_folder { beside.to_owned() } else { written.with_extension("") };
        let mut next = Vec::new();
        for child in &source.found.children {
            let Surroundings { module, is_test, is_conditional, ref conditions, .. } = child.place;
            let folder = own.join(&child.place.folder);
            let base = if child.place.folder.as_os_str().is_empty() { beside } else { &folder };
            let usual = [
                (folder.join(format!("{}.rs", child.name)), false),
                (folder.join(&child.name).join("mod.rs"), true),
            ];
            let given = child.paths.iter().map(|path| (base.join(path), true));
            for (file, owns_folder) in
                given.chain(usual.into_iter().filter(|_| child.has_usual_path))
            {
                // With a path of its own, another file may take its place.
                let is_always =
                    !is_conditional && (child.paths.is_empty() || !child.has_usual_path);
                let parent = Some(Parent { file: path.clone(), module, is_always, is_test });
                let mut place = Surroundings::default();
                (place.is_test, place.conditions) = (is_test, conditions.clone());
                next.push((file, Way { owns_folder, place, parent }));
            }
        }
        for included in &source.found.includes {
            let obstacle =
                Some("its file is taken in by `include!`, and may be generated or used elsewhere");
            let place = Surroundings { obstacle, ..Surroundings::default() };
            next.push((beside.join(included), Way { place, ..Way::default() }));
        }
        next.into_iter().for_each(|(file, way)| self.visit(project, target, &file, way));
    }
}

fn read(path: &Path, place: Surroundings) -> Result<(String, Found), String> {
    let bytes = fs::read(path).map_err(|error| format!("it cannot be read: {error}"))?;
    let text = String::from_utf8(bytes).map_err(|error| {
        let line =
            error.as_bytes()[..error.utf8_error().valid_up_to()].split(|&b| b == b'\n').count();
        format!("it is not UTF-8 (see line {line}); save it as UTF-8")
    })?;
    // What precedes the tokens becomes blanks, so that offsets stay those of the file.
    let body = text.trim_start_matches(BYTE_ORDER_MARK);
    let has_shebang =
        body.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('['));
    let body = if has_shebang { body.trim_start_matches(|c| c != '\n') } else { body };
    let tokens = (" ".repeat(text.len() - body.len()) + body).parse();
    let tokens = tokens.map_err(|error: proc_macro2::LexError| {
        let line = error.span().start().line;
        format!("it does not parse (see line {line}); close its brackets, strings and comments")
    })?;
    let found = scan(&text, tokens, place);
    Ok((text, found))
}

impl Source {
    /// The line and column of a byte, from 1.
    pub fn position(&self, at: usize) -> (usize, usize) {
        let before = self.text[..at].trim_start_matches(BYTE_ORDER_MARK);
        let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
        (before.split('\n').count(), column)
    }
}
