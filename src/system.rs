//! The Prolog system: an image, and the sources that it was made from.

use std::sync::Arc;
use std::time::Duration;

use crate::kernel::{Cell, Image, Machine, Number, Platform, Resources, View};

/// The text of the embedded image, which `hornstrap verify` compares with the stages.
pub static IMAGE_TEXT: &str = include_str!(concat!(env!("OUT_DIR"), "/image.pl"));
#[cfg(not(target_family = "wasm"))]
static IMAGE: &Image = &include!(concat!(env!("OUT_DIR"), "/image.rs"));
/// Packed, the image would more than double the download.
#[cfg(target_family = "wasm")]
static IMAGE: std::sync::LazyLock<Image> = std::sync::LazyLock::new(|| Image::index(IMAGE_TEXT));
const SOURCES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

#[derive(Clone)]
pub struct System {
    pub image: Image,
    pub sources: Resources,
}

impl System {
    /// The system that the build made.
    pub fn embedded() -> Self {
        Self { image: *IMAGE, sources: SOURCES.iter().map(|&(path, text)| (path.into(), text.into())).collect() }
    }

    pub fn machine(&self, platform: Arc<dyn Platform>) -> Box<Machine> {
        let mut machine = Machine::new(self.image);
        machine.connect(platform);
        machine.resources = self.sources.clone();
        machine.services.insert("encodings".into(), Box::new(crate::encodings::serve));
        machine.services.insert("nap".into(), Box::new(nap));
        machine
    }
}

/// Waits for a number of milliseconds, but never for long, so that Prolog can see its events in between.
fn nap(machine: &mut Machine, milliseconds: Cell) -> Result<Option<Cell>, Cell> {
    let View::Number(Number::Integer(milliseconds @ 0..=100)) = machine.view(milliseconds) else { return Ok(None) };
    // WebAssembly has no way to wait, so there Prolog only keeps looking at the clock.
    if cfg!(not(target_family = "wasm")) {
        std::thread::sleep(Duration::from_millis(milliseconds.unsigned_abs()));
    }
    Ok(Some(Cell::NIL))
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;
    use crate::bootstrap::{from_boot, pack, translate};

    #[test]
    fn stage_3_equals_stage_2_and_the_embedded_image() {
        let System { image, sources } = System::embedded();
        assert!(from_boot(&sources).unwrap().image == IMAGE_TEXT, "stage 2 is not the embedded image");
        let stage_3 = translate(Machine::new(image), &sources, "$image:write_image", &[1, 2]);
        assert!(stage_3.unwrap().image == IMAGE_TEXT, "stage 3 is not stage 2");
    }

    #[test]
    fn what_the_binary_runs_is_the_embedded_text_packed() {
        assert!(pack(IMAGE_TEXT).unwrap() == System::embedded().image);
        assert!(pack(&IMAGE_TEXT.replacen("layout", "lay_out", 1)).unwrap() != System::embedded().image);
    }

    #[test]
    fn the_system_translates_without_a_warning() {
        assert_eq!(from_boot(&System::embedded().sources).unwrap().warnings, "");
    }
}
