//! From the sources to an image: the kernel reads `boot/`, which loads the translator (stage 1),
//! which translates `prolog/` (stage 2). The build script includes this file too.

use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::rc::Rc;

use crate::kernel::{Ending, Image, Machine, Platform, Reply, Resources};

const BOOT: [(&str, &str); 4] = [
    ("boot/builtins.pl", include_str!("../boot/builtins.pl")),
    ("boot/scan.pl", include_str!("../boot/scan.pl")),
    ("boot/parse.pl", include_str!("../boot/parse.pl")),
    ("boot/load.pl", include_str!("../boot/load.pl")),
];

/// The folders of `prolog/` that are loaded as source, when asked for. The others make up the image.
const LOADED_AS_SOURCE: [&str; 2] = ["examples/", "extensions/"];

/// Several times what translating takes, so that an edit that makes the translator loop is reported.
const MOST_INFERENCES_A_BYTE: i64 = 30;

/// Output that its maker can read back.
#[derive(Clone, Default)]
pub struct Capture(Rc<RefCell<Vec<u8>>>);

impl Capture {
    /// What was written since the last call.
    pub fn take(&self) -> String {
        String::from_utf8_lossy(&self.0.take()).into_owned()
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub struct Translation {
    pub image: String,
    /// A line for each warning.
    pub warnings: String,
}

/// The files under a copy of `prolog/`, by their paths from there, in order.
pub fn read_sources(platform: &dyn Platform, root: &str) -> io::Result<Resources> {
    let mut sources = Resources::new();
    let mut folders = vec![String::new()];
    while let Some(folder) = folders.pop() {
        let Some(Reply::Names(names)) = platform.ask("entries", &[&format!("{root}/{folder}")])? else { continue };
        for name in names.iter().filter(|name| !name.starts_with(['.', '#']) && !name.ends_with('~')) {
            let mut bytes = Vec::new();
            match platform.open(&format!("{root}/{folder}{name}"), "read") {
                Err(error) if error.kind() == io::ErrorKind::IsADirectory => folders.push(format!("{folder}{name}/")),
                file => {
                    file?.read_to_end(&mut bytes)?;
                    sources.push((format!("{folder}{name}").into(), bytes.into()));
                }
            }
        }
    }
    sources.sort();
    Ok(sources)
}

/// The paths of the files that make up the image.
pub fn translated_paths(sources: &Resources) -> impl Iterator<Item = &str> {
    let paths = sources.iter().map(|(path, _)| &**path);
    paths.filter(|path| path.ends_with(".pl") && !LOADED_AS_SOURCE.iter().any(|folder| path.starts_with(folder)))
}

/// Stage 2: what stage 1 makes of the sources. An error names its file and line.
pub fn from_boot(sources: &Resources) -> Result<Translation, String> {
    let mut machine = Machine::new(Image::default());
    for (path, text) in BOOT {
        machine.consult(text).map_err(|error| format!("{path}:{error}"))?;
    }
    translate(machine, sources, "boot", &[])
}

/// Packs what a translator has written.
pub fn pack(image: &str) -> Result<Image, String> {
    Image::pack(image).map_err(|error| format!("the image is not core Prolog: {error}"))
}

/// Has the translator `name` write the image. Its last arguments are these streams.
pub fn translate(
    mut machine: Box<Machine>,
    sources: &Resources,
    name: &str,
    streams: &[i64],
) -> Result<Translation, String> {
    let (image, report) = (Capture::default(), Capture::default());
    machine.resources = sources.clone();
    machine.inference_bound = sources.iter().map(|(_, text)| text.len() as i64 * MOST_INFERENCES_A_BYTE).sum();
    machine.streams.set_output(Box::new(image.clone()), false);
    machine.streams.set_error(Box::new(report.clone()));
    let paths: Vec<_> = translated_paths(sources).map(|path| machine.atom(path)).collect();
    let mut arguments = vec![machine.list(&paths)];
    arguments.extend(streams.iter().map(|&number| machine.integer(number)));
    let goal = machine.term(name, &arguments);
    let ending = machine.solve(goal);
    machine.streams.flush().map_err(|error| error.to_string())?;
    let report = report.take();
    match ending {
        Ending::Succeeded => Ok(Translation { image: image.take(), warnings: report }),
        Ending::Threw(ball) => Err(match ball.strip_prefix("boot_error(").and_then(|rest| rest.strip_suffix(')')) {
            Some(fault) => fault.replacen(',', ": error: ", 1),
            None => format!("{report}the translator raised {ball}"),
        }),
        Ending::Halted(-1) => Err(format!("{report}the translator did not end within its bound")),
        _ if report.contains(": error: ") => Err(report.trim_end().into()),
        _ => Err(format!("{report}the translator failed")),
    }
}
