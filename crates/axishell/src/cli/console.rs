//! Standard output and standard error. A reader that closes its pipe early is no error.

use crate::text::printable;
use crate::{Error, InputError, Message};
use std::io::{BufWriter, ErrorKind, Write};

fn print_with(write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<(), Error> {
    let mut stdout = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    match write(&mut stdout).and_then(|()| stdout.flush()) {
        Err(why) if why.kind() != ErrorKind::BrokenPipe => {
            let problem = format!("cannot be written: {why}");
            Err(InputError::new("standard output", problem, "check where it is sent").into())
        }
        _ => Ok(()),
    }
}

pub(super) fn print_text(text: &str) -> Result<(), Error> {
    print_with(|stdout| stdout.write_all(text.as_bytes()))
}

pub(super) fn print_json(value: &impl serde::Serialize) -> Result<(), Error> {
    print_with(|stdout| {
        serde_json::to_writer(&mut *stdout, value)?;
        writeln!(stdout)
    })
}

pub(super) fn print_to_stderr(text: &str) {
    let lines: String = text.lines().map(|line| printable(line) + "\n").collect();
    // If standard error cannot be written, there is nowhere left to say so.
    let _ = std::io::stderr().write_all(lines.as_bytes());
}

pub(super) fn print_messages(messages: &[Message]) {
    for message in messages {
        print_to_stderr(&message.to_string());
    }
}
