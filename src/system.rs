//! The Prolog system: an image, and the sources that it was made from. Internal.

use std::path::Path;
use std::time::Duration;

use crate::bootstrap;
use crate::kernel::{Cell, Image, Machine, Names, Number, Resources, View};

/// The text of the embedded image, which `hornstrap verify` compares with the stages.
pub static IMAGE_TEXT: &str = include_str!(concat!(env!("OUT_DIR"), "/image.pl"));
static IMAGE: Image = include!(concat!(env!("OUT_DIR"), "/image.rs"));
const SOURCES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

#[derive(Clone)]
pub struct System {
    pub image: Image,
    pub sources: Resources,
}

impl System {
    /// The system that the build made.
    pub fn embedded() -> Self {
        Self { image: IMAGE, sources: SOURCES.iter().map(|&(path, text)| (path.into(), text.into())).collect() }
    }

    /// Bootstraps a copy of `prolog/`, and gives its warnings too. The image is never freed.
    pub fn bootstrap(folder: &Path) -> Result<(Self, String), String> {
        let name = folder.display();
        let sources = bootstrap::read_sources(folder).map_err(|error| format!("error: cannot read {name}: {error}"))?;
        let in_folder = |report: String| report.lines().map(|line| format!("{name}/{line}\n")).collect::<String>();
        let translation = bootstrap::from_boot(&sources).map_err(in_folder)?;
        Ok((
            Self { image: bootstrap::pack(&translation.image).map_err(in_folder)?, sources },
            in_folder(translation.warnings),
        ))
    }

    pub fn machine(&self) -> Box<Machine> {
        let mut machine = Machine::new(self.image);
        machine.resources = self.sources.clone();
        machine.services.insert("encodings".into(), Box::new(crate::encodings::serve));
        machine.services.insert("folders".into(), Box::new(crate::folders::serve));
        machine.services.insert("nap".into(), Box::new(nap));
        machine
    }
}

/// Waits for a number of milliseconds, but never for long, so that Prolog can see its events in between.
fn nap(machine: &mut Machine, milliseconds: Cell) -> Result<Option<Cell>, Cell> {
    let View::Number(Number::Integer(milliseconds @ 0..=100)) = machine.view(milliseconds) else { return Ok(None) };
    std::thread::sleep(Duration::from_millis(milliseconds.unsigned_abs()));
    Ok(Some(Cell::NIL))
}
