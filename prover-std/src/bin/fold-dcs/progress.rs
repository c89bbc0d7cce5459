//! One line on standard error, if that is a terminal, which says how far long work has come.

use std::path::Path;
use std::time::Duration;

use fold_dcs_prover::{Event, Observer};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::report::warn;

/// Work that ends sooner than this is never drawn.
const FIRST_DRAW: Duration = Duration::from_millis(400);

/// Shows progress and warnings. Warnings start with the name of the file, if there is one.
pub(super) fn observer(file: Option<&Path>) -> Observer {
    let place = file.map_or(String::new(), |path| format!("{}: ", path.display()));
    let style = ProgressStyle::with_template("{prefix}{wide_msg}").expect("it is well formed");
    let line = ProgressBar::hidden()
        .with_style(style)
        .with_finish(ProgressFinish::AndClear);
    let is_drawn = std::sync::Once::new();
    Observer::new(move |event| match event {
        Event::Warning(message) => line.suspend(|| warn(format!("{place}{message}"))),
        Event::Progress { task, total: 0, .. } => line.set_prefix(format!("{task}: ")),
        Event::Progress {
            task, done, total, ..
        } if line.elapsed() > FIRST_DRAW => {
            is_drawn.call_once(|| line.set_draw_target(ProgressDrawTarget::stderr()));
            line.set_message(format!("{task} {}%", done as u128 * 100 / total as u128));
        }
        Event::Finished(task) => {
            line.set_message("");
            if line.prefix().starts_with(task) {
                line.set_prefix("");
            }
            line.force_draw();
        }
        _ => {}
    })
}
