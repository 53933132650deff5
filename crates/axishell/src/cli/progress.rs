//! A sign of life on a terminal while work takes long.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(120);

/// Does some work. Once it has taken a second, a line on standard error says what it is and how far it has come.
pub(super) fn during<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }

    let (done, finished) = channel::<()>();
    let (line, before) = (ProgressBar::new_spinner(), axishell_fem::states_solved());
    line.set_style(
        ProgressStyle::with_template("{spinner} {msg}, {elapsed}").unwrap_or(ProgressStyle::default_spinner()),
    );
    let watch = move || {
        let mut wait = PATIENCE;
        while finished.recv_timeout(std::mem::replace(&mut wait, REDRAW)) == Err(RecvTimeoutError::Timeout) {
            line.set_message(format!("{activity}: {} states solved", axishell_fem::states_solved() - before));
            line.tick();
        }
        line.finish_and_clear();
    };

    std::thread::scope(|scope| {
        scope.spawn(watch);
        // The channel closes when the work returns, or unwinds.
        let _done = done;
        work()
    })
}
