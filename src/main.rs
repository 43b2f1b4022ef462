//! The `hornstrap` command.

// Loading the unwinder as a shared library would add a twentieth to start-up.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[link(name = "gcc_eh", kind = "static", modifiers = "-bundle")]
unsafe extern "C" {}

fn main() -> std::process::ExitCode {
    hornstrap::cli::main()
}
