//! Shows what the tool is doing.

use indicatif::ProgressBar;

/// Prints a line for a step. On a terminal a spinner turns under it, until that is dropped.
pub fn start(purpose: &str) -> ProgressBar {
    eprintln!("{purpose}");
    let spinner = ProgressBar::new_spinner();
    spinner.enable_steady_tick(std::time::Duration::from_millis(100));
    spinner
}
