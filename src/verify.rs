//! The arguments of `hornstrap verify`, and what its checks cannot do in Prolog: bootstrap from
//! `boot/`, make fresh machines, and start another program. `prolog/tools/verify/jobs.pl` describes
//! the services.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Read, Write};
use std::num::NonZeroU32;
use std::path::Path;
use std::process::{Command, Stdio};
use std::rc::Rc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use hornstrap::bootstrap;
use hornstrap::kernel::{Cell, Ending, Image, Machine, Number, Resources, View};
use hornstrap::system::{IMAGE_TEXT, System};

use crate::cli::answers;

const CHECKS: [&str; 9] =
    ["bootstrap", "syntax", "tower", "coverage", "trace", "random", "self-application", "not-meta-circular", "witness"];

/// A machine that writes more than this has reached a bound.
const MOST_OUTPUT: usize = 16 << 20;

#[derive(clap::Args)]
pub struct Arguments {
    /// A program to compare across levels, in place of the system's own checks
    #[arg(value_name = "FILE")]
    files: Vec<String>,
    /// Compare the answers to a query (repeatable)
    #[arg(short, long = "query", value_name = "QUERY", allow_hyphen_values = true)]
    queries: Vec<String>,
    /// Compare the program, or the random programs, at levels 0 to N
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..10))]
    levels: u32,
    /// How many answers to compare for each query
    #[arg(long, value_name = "N|all", default_value = "100", value_parser = answers)]
    answers: NonZeroU32,
    /// How many kernel inferences the program may take at each level
    #[arg(long, value_name = "N", default_value_t = 100_000_000, value_parser = clap::value_parser!(u32).range(1..))]
    steps: u32,
    /// Translate the whole system on the self-interpreter, and run more programs higher up
    #[arg(long, conflicts_with_all = ["files", "queries"])]
    full: bool,
    /// Have another Prolog run the translator and the self-interpreter too
    #[arg(long = "host", value_name = "HOST", value_parser = ["swipl"], conflicts_with_all = ["files", "queries"])]
    hosts: Option<String>,
    /// Run only this check (repeatable)
    #[arg(long = "check", value_name = "NAME", value_parser = CHECKS, conflicts_with_all = ["files", "queries"])]
    checks: Vec<String>,
    /// The seed of the first random program
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u32,
    /// How many random programs to run [default: 10, or 100 with --full]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    #[arg(default_value_t = 10, default_value_if("full", "true", "100"), hide_default_value = true)]
    programs: u32,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
}

/// A finite term that belongs to no machine is a list of these, each before its arguments.
enum Symbol {
    Variable(usize),
    Number(Number),
    Named(String, usize),
}

fn exported(machine: &Machine, term: Cell) -> Vec<Symbol> {
    let (mut symbols, mut pending) = (Vec::new(), vec![term]);
    while let Some(term) = pending.pop() {
        symbols.push(match machine.view(term) {
            View::Variable(address) => Symbol::Variable(address),
            View::Number(number) => Symbol::Number(number),
            View::Named(name, arguments) => {
                pending.extend(arguments.iter().rev());
                Symbol::Named(name.into(), arguments.len())
            }
        });
    }
    symbols
}

fn imported(machine: &mut Machine, symbols: &[Symbol]) -> Cell {
    let (mut terms, mut variables) = (Vec::new(), HashMap::new());
    for symbol in symbols.iter().rev() {
        let term = match symbol {
            Symbol::Variable(address) => *variables.entry(address).or_insert_with(|| machine.variable()),
            Symbol::Number(Number::Integer(value)) => machine.integer(*value),
            Symbol::Number(Number::Big(value)) => machine.integer(value.clone()),
            Symbol::Number(Number::Float(value)) => machine.float(*value),
            Symbol::Named(name, 0) => machine.atom(name),
            Symbol::Named(name, arity) => {
                let arguments: Vec<Cell> = terms.drain(terms.len() - arity..).rev().collect();
                machine.term(name, &arguments)
            }
        };
        terms.push(term);
    }
    terms[0]
}

type Job = Box<dyn FnOnce(&Resources) -> Outcome + Send>;

#[derive(Default)]
struct Outcome {
    ending: String,
    out: String,
    err: String,
    notes: Vec<Vec<Symbol>>,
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

fn solve(system: &System, goal: &[Symbol], limits: (i64, usize)) -> Outcome {
    let mut machine = system.machine();
    (machine.inference_bound, machine.memory_limit) = limits;
    let (out, err, notes) = (Recording::default(), Recording::default(), Rc::new(RefCell::new(Vec::new())));
    machine.streams.set_input(Box::new(Replay(0)));
    machine.streams.set_output(Box::new(out.clone()), false);
    machine.streams.set_error(Box::new(err.clone()));
    let notebook = notes.clone();
    serve(&mut machine, "note", move |machine, note| {
        notebook.borrow_mut().push(exported(machine, note));
        Some(Cell::NIL)
    });
    let goal = imported(&mut machine, goal);
    let ending = machine.solve(goal);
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
            let (goal, limits) = (exported(machine, goal), (integer(machine, bound)?, machine.memory_limit));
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
    let notes: Vec<Cell> = outcome.notes.iter().map(|note| imported(machine, note)).collect();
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
