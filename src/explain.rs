//! The arguments of `hornstrap explain`.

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
