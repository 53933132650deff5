//! The `axishell` command.

fn main() -> std::process::ExitCode {
    axishell::cli::run(std::env::args_os())
}
