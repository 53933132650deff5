//! A spinner or a bar on a terminal while a task takes long.

use crate::Progress;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Work that ends sooner than this shows no spinner.
const SPINNER_DELAY: Duration = Duration::from_secs(1);
const REDRAW_INTERVAL: Duration = Duration::from_millis(120);

/// Does some work, with a line that says what it is and how many states it has solved.
pub(super) fn with_spinner<T>(work: impl FnOnce(&Progress) -> T) -> T {
    let update = |line: &ProgressBar, progress: &Progress| {
        line.set_message(format!("{}: {} states solved", progress.activity(), progress.states_solved()));
    };
    show_while("{spinner} {msg}, {elapsed}", SPINNER_DELAY, update, work)
}

/// Does some work that reports no progress, with a line that says what it is and how long it has taken.
pub(super) fn with_timer<T>(activity: &'static str, work: impl FnOnce() -> T) -> T {
    show_while("{spinner} {msg}, {elapsed}", SPINNER_DELAY, |line, _| line.set_message(activity), |_| work())
}

/// Does some work, with a bar that counts its `items`: the cells of a map, or the parts of a claim.
pub(super) fn with_bar<T>(items: &str, work: impl FnOnce(&Progress) -> T) -> T {
    let update = |bar: &ProgressBar, progress: &Progress| {
        bar.set_length(progress.cells_total() as u64);
        bar.set_position(progress.cells_done() as u64);
    };
    show_while(&format!("{{wide_bar}} {{pos}}/{{len}} {items}, {{eta}} left"), REDRAW_INTERVAL, update, work)
}

/// Does some work, while another thread redraws a line on standard error, if that is a terminal.
fn show_while<T>(
    template: &str,
    delay: Duration,
    update: impl Fn(&ProgressBar, &Progress) + Send,
    work: impl FnOnce(&Progress) -> T,
) -> T {
    let progress = &Progress::new();
    if !std::io::stderr().is_terminal() {
        return work(progress);
    }

    let style = ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_spinner());
    let line = ProgressBar::new_spinner().with_style(style);
    let (sender, receiver) = channel::<()>();
    let redraw = move || {
        let mut wait = delay;
        while receiver.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
            update(&line, progress);
            line.tick();
            wait = REDRAW_INTERVAL;
        }
        line.finish_and_clear();
    };

    std::thread::scope(|scope| {
        scope.spawn(redraw);
        // The channel closes when the work returns, or unwinds.
        let _sender = sender;
        work(progress)
    })
}
