//! Shows what the tool is doing.

use std::time::Duration;

use indicatif::ProgressBar;

/// A line for a step, and on a terminal a spinner under it.
pub struct Progress(ProgressBar);

impl Progress {
    pub fn start(purpose: &str) -> Self {
        eprintln!("{purpose}");
        let spinner = ProgressBar::new_spinner();
        spinner.enable_steady_tick(Duration::from_millis(100));
        Self(spinner)
    }

    pub fn step(&self, name: &str) {
        self.0.set_message(name.to_owned());
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
