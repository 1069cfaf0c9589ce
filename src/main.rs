//! The `facedown` command.

fn main() -> std::process::ExitCode {
    facedown::run_command_line()
}
