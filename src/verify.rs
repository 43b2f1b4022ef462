//! What the checks of `hornstrap verify` cannot do in Prolog: bootstrap from `boot/`, make fresh
//! machines, and start another program. `prolog/tools/verify/jobs.pl` describes the services.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Read, Write};
use std::process::{Command, Stdio};
use std::rc::Rc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError, SendError, Sender};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use web_time::Instant;

use crate::bootstrap;
use crate::embedding::{Term, to_cell, to_term};
use crate::kernel::{Cell, Ending, Image, Machine, Number, Platform, Resources, View};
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

fn solve(system: &System, goal: &Term, limits: (i64, usize), platform: Arc<dyn Platform>) -> Outcome {
    let mut machine = system.machine(platform);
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

/// A job, and where its outcome goes.
type Order = (Job, Sender<(Outcome, Duration)>);

fn carry_out((job, reply): Order, sources: &Resources) {
    let start = Instant::now();
    // Nobody waits for the outcome after an interrupt.
    let _ = reply.send((job(sources), start.elapsed()));
}

/// Starts a thread for each core. They take the jobs in the order given. If there are no threads, as
/// in WebAssembly, the queue is gone and nothing can be sent.
fn workers(sources: &Arc<Resources>) -> Sender<Order> {
    let (orders, queue) = mpsc::channel();
    let queue = Arc::new(Mutex::new(queue));
    for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
        let (queue, sources) = (queue.clone(), sources.clone());
        let _ = std::thread::Builder::new().spawn(move || {
            while let Some(order) = queue.lock().ok().and_then(|queue| queue.recv().ok()) {
                carry_out(order, &sources);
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
            let platform = machine.platform.clone();
            Some(Box::new(move |sources| match image {
                Ok(image) => solve(&System { image, sources: sources.clone() }, &goal, limits, platform),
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

/// Offers the services. The system under test is `sources`, which are from `folder` or else the embedded ones.
pub fn install(machine: &mut Machine, folder: Option<&str>, sources: Resources) {
    let paths: Vec<String> = bootstrap::translated_paths(&sources).map(String::from).collect();
    let folder = folder.unwrap_or_default().to_owned();
    serve(machine, "subject", move |machine, _| {
        let paths: Vec<Cell> = paths.iter().map(|path| machine.atom(path)).collect();
        let parts = [machine.atom(&folder), machine.list(&paths), machine.atom(IMAGE_TEXT)];
        Some(machine.term("subject", &parts))
    });
    let sources = Arc::new(sources);
    let (orders, started) = (workers(&sources), Rc::new(RefCell::new(Vec::new())));
    let (awaited, mut images) = (started.clone(), HashMap::new());
    serve(machine, "start", move |machine, term| {
        let (reply, outcome) = mpsc::channel();
        let unsent = orders.send((job(machine, term, &mut images)?, reply)).err();
        started.borrow_mut().push((outcome, unsent));
        Some(machine.integer(started.borrow().len() - 1))
    });
    serve(machine, "await", move |machine, ticket| {
        let mut awaited = awaited.borrow_mut();
        let (outcome, unsent) = awaited.get_mut(usize::try_from(integer(machine, ticket)?).ok()?)?;
        if let Some(SendError(order)) = unsent.take() {
            carry_out(order, &sources);
        }
        match outcome.try_recv().or_else(|_| outcome.recv_timeout(Duration::from_millis(100))) {
            Ok((outcome, time)) => Some(outcome_term(machine, &outcome, time)),
            Err(RecvTimeoutError::Disconnected) => None,
            Err(_) if machine.interrupt.swap(false, Ordering::Relaxed) => Some(machine.atom("interrupted")),
            Err(_) => Some(machine.atom("running")),
        }
    });
}
