//! The arguments of `hornstrap verify`.

use crate::cli::Request;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "FILE")]
    files: Vec<String>,
}

impl Arguments {
    pub fn describe(&self, request: &mut Request) {
        request.texts("files", &self.files);
    }
}

/// Offers the checks what Prolog cannot do itself.
pub fn install(_machine: &mut hornstrap::kernel::Machine, _system: Option<&std::path::Path>) -> Result<(), String> {
    Ok(())
}
