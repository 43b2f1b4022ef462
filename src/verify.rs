//! What the checks of `hornstrap verify` cannot do in Prolog: bootstrap from `boot/`, make fresh
//! machines, and start another program. `prolog/tools/verify/jobs.pl` describes the services.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::rc::Rc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::bootstrap;
use crate::embedding::{Term, to_cell, to_term};
use crate::kernel::{Cell, Ending, Image, Machine, Number, Resources, View};
use crate::system::{IMAGE_TEXT, System};

/// A machine that writes more than this has reached a bound.
const MOST_OUTPUT: usize = 16 << 20;

type Job = Box<dyn FnOnce(&Resources) -> Outcome + Send>;

#[derive(Default)]
struct Outcome {
    ending: String,
    out: String,
    err: String,
    notes: Vec<Term>,
    inferences: i64,
}

fn ended(ending: &str, out: String, err: String) -> Outcome {
    Outcome { ending: ending.into(), out, err, ..Outcome::default() }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// Keeps the first `MOST_OUTPUT` bytes.
#[derive(Clone, Default)]
struct Recording(Rc<RefCell<Vec<u8>>>);

impl Write for Recording {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let room = MOST_OUTPUT - self.0.borrow().len();
        self.0.borrow_mut().extend(bytes.iter().take(room));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Standard input from its beginning, however many machines have read it. A terminal gives nothing.
struct Replay(usize);

impl Read for Replay {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        static SEEN: Mutex<Vec<u8>> = Mutex::new(Vec::new());
        let mut seen = SEEN.lock().map_err(|_| io::ErrorKind::Other)?;
        if self.0 == seen.len() && !io::stdin().is_terminal() {
            let count = io::stdin().read(buffer)?;
            seen.extend(&buffer[..count]);
        }
        (&seen[self.0..]).read(buffer).inspect(|count| self.0 += count)
    }
}

fn solve(system: &System, goal: &Term, limits: (i64, usize)) -> Outcome {
    let mut machine = system.machine();
    (machine.inference_bound, machine.memory_limit) = limits;
    let (out, err, notes) = (Recording::default(), Recording::default(), Rc::new(RefCell::new(Vec::new())));
    machine.streams.set_input(Box::new(Replay(0)));
    machine.streams.set_output(Box::new(out.clone()), false);
    machine.streams.set_error(Box::new(err.clone()));
    let notebook = notes.clone();
    serve(&mut machine, "note", move |machine, note| {
        notebook.borrow_mut().push(to_term(machine, note)?);
        Some(Cell::NIL)
    });
    let ending = to_cell(&mut machine, goal).map_or(Ending::Failed, |goal| machine.solve(goal));
    let (flushed, out, err) = (machine.streams.flush(), out.0.take(), err.0.take());
    let ending = match (ending, flushed) {
        _ if out.len().max(err.len()) == MOST_OUTPUT => "bound".into(),
        (Ending::Halted(-1), _) => "bound".into(),
        (_, Err(error)) => error.to_string(),
        (Ending::Succeeded, _) => "success".into(),
        (Ending::Failed, _) => "failure".into(),
        (Ending::Halted(status), _) => format!("exit status: {status}"),
        (Ending::Threw(ball), _) => format!("exception: {ball}"),
    };
    Outcome { ending, out: text(&out), err: text(&err), notes: notes.take(), inferences: machine.inference_count() }
}

/// Runs a program, with no shell, in a new folder that holds a copy of the sources.
fn run_program(words: &[String], sources: &Resources) -> io::Result<std::process::Output> {
    let folder = std::env::temp_dir().join(format!("hornstrap-verify-{:x}", RandomState::new().hash_one(words)));
    std::fs::create_dir(&folder).map_err(|error| io::Error::other(format!("{}: {error}", folder.display())))?;
    let unpacked = sources.iter().try_for_each(|(path, bytes)| {
        let path = folder.join(&**path);
        std::fs::create_dir_all(path.parent().unwrap_or(&folder)).and_then(|()| std::fs::write(path, bytes))
    });
    let mut command = Command::new(&words[0]);
    let output = unpacked.and_then(|()| command.args(&words[1..]).current_dir(&folder).stdin(Stdio::null()).output());
    std::fs::remove_dir_all(folder).and(output)
}

/// Starts a thread for each core. They take the jobs in the order given.
fn workers(sources: Resources) -> Sender<(Job, Sender<(Outcome, Duration)>)> {
    let (orders, queue) = mpsc::channel::<(Job, Sender<_>)>();
    let shared = Arc::new((Mutex::new(queue), sources));
    for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
        let shared = shared.clone();
        std::thread::spawn(move || {
            while let Some((job, reply)) = shared.0.lock().ok().and_then(|queue| queue.recv().ok()) {
                let start = Instant::now();
                // Nobody waits for the outcome after an interrupt.
                let _ = reply.send((job(&shared.1), start.elapsed()));
            }
        });
    }
    orders
}

fn atom_text(machine: &Machine, term: Cell) -> Option<&str> {
    if let View::Named(text, []) = machine.view(term) { Some(text) } else { None }
}

fn integer(machine: &Machine, term: Cell) -> Option<i64> {
    if let View::Number(Number::Integer(value)) = machine.view(term) { Some(value) } else { None }
}

/// A packed image is never freed, so `images` keeps each one, by the address of the atom's text that it was made from.
fn job(machine: &Machine, term: Cell, images: &mut HashMap<*const str, Result<Image, String>>) -> Option<Job> {
    match machine.view(term) {
        View::Named("boot", []) => Some(Box::new(|sources| match bootstrap::from_boot(sources) {
            Ok(translation) => ended("success", translation.image, translation.warnings),
            Err(report) => ended("failure", String::new(), report),
        })),
        View::Named("solve", &[image, goal, bound]) => {
            let text = atom_text(machine, image)?;
            let image = images.entry(text).or_insert_with(|| bootstrap::pack(text)).clone();
            let (goal, limits) = (to_term(machine, goal)?, (integer(machine, bound)?, machine.memory_limit));
            Some(Box::new(move |sources| match image {
                Ok(image) => solve(&System { image, sources: sources.clone() }, &goal, limits),
                Err(report) => ended("failure", String::new(), report),
            }))
        }
        View::Named("program", &[words]) => {
            let words = machine.items(words)?.into_iter().map(|word| atom_text(machine, word).map(String::from));
            let words: Vec<String> = words.collect::<Option<_>>()?;
            Some(Box::new(move |sources| match run_program(&words, sources) {
                Ok(output) => ended(&output.status.to_string(), text(&output.stdout), text(&output.stderr)),
                Err(error) => ended(&format!("{:?}", error.kind()), String::new(), error.to_string()),
            }))
        }
        _ => None,
    }
}

fn outcome_term(machine: &mut Machine, outcome: &Outcome, time: Duration) -> Cell {
    let notes: Vec<Cell> = outcome.notes.iter().filter_map(|note| to_cell(machine, note)).collect();
    let texts = [&outcome.ending, &outcome.out, &outcome.err].map(|text| machine.atom(text));
    let others = [machine.list(&notes), machine.integer(outcome.inferences), machine.float(time.as_secs_f64())];
    machine.term("ran", &[texts, others].concat())
}

fn serve(machine: &mut Machine, name: &str, mut service: impl FnMut(&mut Machine, Cell) -> Option<Cell> + 'static) {
    machine.services.insert(name.into(), Box::new(move |machine, request| Ok(service(machine, request))));
}

/// Offers the services. The system under test is the one in `folder`, or else the embedded one.
pub fn install(machine: &mut Machine, folder: Option<&Path>) -> Result<(), String> {
    let mut sources = System::embedded().sources;
    if let Some(folder) = folder {
        let unreadable = |error| format!("error: cannot read {}: {error}", folder.display());
        sources = bootstrap::read_sources(folder).map_err(unreadable)?;
    }
    let paths: Vec<String> = bootstrap::translated_paths(&sources).map(String::from).collect();
    let folder = folder.map(|folder| folder.display().to_string()).unwrap_or_default();
    serve(machine, "subject", move |machine, _| {
        let paths: Vec<Cell> = paths.iter().map(|path| machine.atom(path)).collect();
        let parts = [machine.atom(&folder), machine.list(&paths), machine.atom(IMAGE_TEXT)];
        Some(machine.term("subject", &parts))
    });
    let (orders, started) = (workers(sources), Rc::new(RefCell::new(Vec::<Receiver<_>>::new())));
    let (awaited, mut images) = (started.clone(), HashMap::new());
    serve(machine, "start", move |machine, term| {
        let (reply, outcome) = mpsc::channel();
        orders.send((job(machine, term, &mut images)?, reply)).ok()?;
        started.borrow_mut().push(outcome);
        Some(machine.integer(started.borrow().len() - 1))
    });
    serve(machine, "await", move |machine, ticket| {
        match awaited.borrow().get(integer(machine, ticket)? as usize)?.recv_timeout(Duration::from_millis(100)) {
            Ok((outcome, time)) => Some(outcome_term(machine, &outcome, time)),
            Err(RecvTimeoutError::Disconnected) => None,
            Err(_) if machine.interrupt.swap(false, Ordering::Relaxed) => Some(machine.atom("interrupted")),
            Err(_) => Some(machine.atom("running")),
        }
    });
    Ok(())
}
