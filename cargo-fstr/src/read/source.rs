//! The files of each target, found by following its `mod` items.

use std::fs;
use std::path::{Path, PathBuf};

use super::scan::{Found, scan};
use crate::project::Project;

const BYTE_ORDER_MARK: char = '\u{feff}';

pub struct Source {
    pub path: PathBuf,
    /// As it is on disk.
    pub text: String,
    /// Indices into [`Project::targets`], of which there is at least one.
    pub targets: Vec<usize>,
    /// The folders and the file name that lead to it from the workspace, which name its modules.
    pub modules: Vec<String>,
    pub found: Found,
}

#[derive(Default)]
pub struct Sources {
    pub files: Vec<Source>,
    /// The files that could not be read, each with the cause and the remedy.
    pub unread: Vec<(PathBuf, String)>,
}

impl Sources {
    pub fn load(project: &Project) -> Self {
        let mut sources = Self::default();
        for (index, target) in project.targets.iter().enumerate() {
            sources.visit(project, index, &target.root, true, target.is_test);
        }
        sources.files.sort_by(|a, b| a.path.cmp(&b.path));
        sources
    }

    /// A file that `owns_folder` has its submodules beside it.
    fn visit(
        &mut self,
        project: &Project,
        target: usize,
        written: &Path,
        owns_folder: bool,
        is_test: bool,
    ) {
        let Some(path) = written.canonicalize().ok().filter(|path| path.starts_with(&project.root))
        else {
            return;
        };
        let index = match self.files.iter().position(|file| file.path == path) {
            Some(index) if self.files[index].targets.contains(&target) => return,
            Some(index) => index,
            None if self.unread.iter().any(|(unread, _)| *unread == path) => return,
            None => match read(&path, is_test) {
                Ok((text, found)) => {
                    let within =
                        path.strip_prefix(&project.root).unwrap_or(&path).with_extension("");
                    let modules = within.iter().map(|name| name.to_string_lossy().into()).collect();
                    self.files.push(Source { path, text, targets: Vec::new(), modules, found });
                    self.files.len() - 1
                }
                Err(message) => return self.unread.push((path, message)),
            },
        };
        self.files[index].targets.push(target);
        let beside = written.parent().unwrap_or(written);
        let own = if owns_folder { beside.to_owned() } else { written.with_extension("") };
        for child in self.files[index].found.children.clone() {
            let folder = own.join(&child.folder);
            let base = if child.folder.as_os_str().is_empty() { beside } else { &folder };
            for path in &child.paths {
                self.visit(project, target, &base.join(path), true, child.is_test);
            }
            if child.has_usual_path {
                self.visit(
                    project,
                    target,
                    &folder.join(format!("{}.rs", child.name)),
                    false,
                    child.is_test,
                );
                self.visit(
                    project,
                    target,
                    &folder.join(&child.name).join("mod.rs"),
                    true,
                    child.is_test,
                );
            }
        }
    }
}

fn read(path: &Path, is_test: bool) -> Result<(String, Found), String> {
    let bytes = fs::read(path).map_err(|error| format!("it cannot be read: {error}"))?;
    let text = String::from_utf8(bytes).map_err(|error| {
        let line = 1 + error.as_bytes()[..error.utf8_error().valid_up_to()]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        format!("it is not UTF-8 (see line {line}); save it as UTF-8")
    })?;
    // What precedes the tokens becomes blanks, so that offsets stay those of the file.
    let body = text.trim_start_matches(BYTE_ORDER_MARK);
    let has_shebang =
        body.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('['));
    let body = if has_shebang { body.trim_start_matches(|c| c != '\n') } else { body };
    let tokens = (" ".repeat(text.len() - body.len()) + body).parse().map_err(
        |error: proc_macro2::LexError| {
            format!(
                "it does not parse (see line {}); close its brackets, strings and comments",
                error.span().start().line
            )
        },
    )?;
    let found = scan(&text, tokens, is_test);
    Ok((text, found))
}

impl Source {
    /// The line and column of a byte, from 1.
    pub fn position(&self, at: usize) -> (usize, usize) {
        let before = self.text[..at].trim_start_matches(BYTE_ORDER_MARK);
        (
            1 + before.matches('\n').count(),
            1 + before.chars().rev().take_while(|&c| c != '\n').count(),
        )
    }
}
