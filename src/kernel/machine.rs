//! The machine's state, and what the rest of the program may ask of it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rustc_hash::FxHashMap;

use super::arithmetic::{self, Function};
use super::attempts::Attempt;
use super::code::REGISTERS;
use super::collector::{NURSERY, OldSpace};
use super::database::Database;
use super::exchange::Service;
use super::platform::{Isolated, Platform};
use super::reader::{Reader, SyntaxError};
use super::reclaim::LEAST_ATOM_GROWTH;
use super::record::{Bags, Recorder};
use super::search::Search;
use super::stacks::{Choice, Stack, nth_slot};
use super::streams::Streams;
use super::{Atoms, Cell, Code, CodeAddress, Functor, Generation, Heap, Image};
use super::{Instruction, Kind, PredicateId, Register, Site, atoms, primitives};

/// Named texts that Prolog can open as streams, such as the system's own source.
pub type Resources = Vec<(std::borrow::Cow<'static, str>, std::borrow::Cow<'static, [u8]>)>;

/// How a goal ended.
#[derive(Debug, PartialEq, Eq)]
pub enum Ending {
    Succeeded,
    Failed,
    /// Nothing caught this ball, which is shown in core syntax.
    Threw(String),
    Halted(i32),
}

/// The heap's first cell holds the backtrackable context of `'$context'/1`.
pub const CONTEXT: usize = 0;

/// The continuations that belong to no clause.
pub struct Fixed {
    pub succeed: CodeAddress,
    pub resume: CodeAddress,
    pub reset: CodeAddress,
    /// The continuation of a goal that `'$reset'/2` calls.
    pub delimiter: CodeAddress,
}

impl Fixed {
    fn new(code: &mut Code, call: PredicateId) -> Self {
        use Instruction::*;
        let slot = nth_slot(0);
        let site = code.keep(Site { slots: vec![(slot, None)], ..Site::default() });
        let suspended = Call { predicate: call, site };
        let done = GetConstant { from: 0, value: Cell::atom(atoms::DONE) };
        let before = [Allocate { count: 1, slots: 1, from: [1; 6] }, suspended];
        let after = [Load { to: 0, slot }, done, Proceed { has_frame: true }];
        let reset = code.keep_run([&before[..], &after].concat());
        Self {
            reset,
            delimiter: reset.step(before.len() as isize),
            succeed: code.keep_run(vec![Fail, Stop { succeeded: true }]).step(1),
            resume: code.keep_run(vec![suspended, Resume]).step(1),
        }
    }
}

#[repr(C)]
pub struct Machine {
    /// They come first, so that the emulator needs only one address for them and the rest.
    pub(super) registers: [Cell; REGISTERS],
    pub(super) heap: Heap,
    pub(super) stack: Stack,
    /// Never empty while a goal runs: the lowest ends the run.
    pub(super) choices: Vec<Choice>,
    pub(super) searches: Vec<Search>,
    pub(super) attempt: Attempt,
    /// The predicate whose call waits for `attend`.
    pub(super) callee: Option<PredicateId>,
    pub(super) frame: usize,
    pub(super) continuation: CodeAddress,
    /// The height of the choice stack when the running predicate was called.
    pub(super) barrier: usize,
    /// The newest choice point needs the stack below this.
    pub(super) protected: usize,
    /// The places in `choices` of the cleanup goals, oldest first.
    pub(super) cleanups: Vec<usize>,
    pub(super) old: OldSpace,
    pub(super) atoms: Atoms,
    /// The atoms below this number are the kernel's own, and are never freed.
    pub(super) own_atoms: usize,
    /// Unused atoms are next freed when all atoms take more bytes than this.
    pub(super) atom_limit: usize,
    pub(super) database: Database,
    pub(super) functions: FxHashMap<Functor, Function>,
    pub(super) image: Image,
    pub(super) fixed: Fixed,
    /// Code that is never freed.
    pub(super) lasting: Code,
    /// Clauses erased after this generation are kept, for a self-interpreter that still sees them.
    pub(super) horizon: Generation,
    pub(super) recorder: Recorder,
    pub(super) bags: Bags,
    /// How much of the memory that is held back `afford` has released.
    pub(super) released: std::cell::Cell<usize>,
    pub(super) inferences: i64,
    pub(super) started: web_time::Instant,
    /// The state of the generator of random numbers.
    pub(super) seed: u64,
    pub platform: Arc<dyn Platform>,
    pub streams: Streams,
    pub resources: Resources,
    pub services: FxHashMap<String, Service>,
    pub memory_limit: usize,
    /// How many cells may be made between collections. With 0, every call collects.
    pub nursery: usize,
    /// The text that is being made, kept for its capacity.
    pub(super) scratch: String,
    /// The run ends as `Halted(-1)` after this many inferences, which no `catch/3` can stop.
    pub inference_bound: i64,
    /// The inference count, and the seconds since the start, at which the event `alarm` is due.
    pub(super) alarm: (i64, f64),
    /// The inference count when a ball was last thrown.
    pub(super) last_throw: i64,
    /// Set from any thread to make the machine call its wake-up hook with `interrupt`.
    pub interrupt: Arc<AtomicBool>,
}

impl Machine {
    /// A machine that finds its predicates in `image`, which may be empty.
    pub fn new(image: Image) -> Box<Self> {
        let mut atoms = Atoms::new(image.names);
        let mut database = Database::default();
        let mut lasting = Code::default();
        database.inlines = primitives::inlines(&mut atoms);
        let fixed = Fixed::new(&mut lasting, database.id(Functor::new(atoms::CALL, 1)));
        let mut run = |instruction| lasting.keep_run(vec![instruction, Instruction::Proceed { has_frame: false }]);
        for (name, arity, entry) in [
            ("$catch", 2, run(Instruction::Catch)),
            ("$on_cut", 1, run(Instruction::OnCut)),
            ("$shift", 1, run(Instruction::Shift)),
            ("$clause", 3, run(Instruction::Inspect)),
            ("$reset", 2, fixed.reset),
            ("$soft_cut", 1, run(Instruction::SoftCut { height: 0 })),
        ] {
            let id = database.id(Functor::new(atoms.intern(name), arity));
            database[id].kind = Kind::Primitive;
            database.set_entry(id, entry);
        }
        let mut heap = Heap::default();
        heap.cells.reserve(NURSERY);
        heap.cells.push(Cell::NIL);
        Box::new(Self {
            heap,
            stack: Stack::default(),
            choices: Vec::new(),
            searches: Vec::new(),
            attempt: Attempt::default(),
            callee: None,
            frame: 0,
            continuation: fixed.succeed,
            barrier: 0,
            protected: 0,
            cleanups: Vec::new(),
            old: OldSpace::default(),
            functions: arithmetic::function_table(&mut atoms),
            own_atoms: atoms.limit(),
            atom_limit: LEAST_ATOM_GROWTH,
            atoms,
            database,
            image,
            fixed,
            lasting,
            horizon: Generation::MAX,
            recorder: Recorder::default(),
            bags: Bags::default(),
            released: Default::default(),
            inferences: 0,
            started: web_time::Instant::now(),
            seed: arithmetic::fresh_seed(),
            platform: Arc::new(Isolated),
            streams: Streams::new(&Isolated),
            resources: Resources::new(),
            services: FxHashMap::default(),
            memory_limit: 1 << 30,
            nursery: NURSERY,
            scratch: String::new(),
            inference_bound: i64::MAX,
            alarm: (i64::MAX, f64::INFINITY),
            last_throw: 0,
            interrupt: Arc::default(),
            registers: [Cell::NIL; REGISTERS],
        })
    }

    /// Gives a new machine its files, its environment and its standard streams.
    pub fn connect(&mut self, platform: Arc<dyn Platform>) {
        (self.streams, self.platform) = (Streams::new(&*platform), platform);
    }

    pub(super) fn register(&self, register: Register) -> Cell {
        debug_assert!(usize::from(register) < REGISTERS);
        // SAFETY: the compiler refuses a clause that needs more registers, and arities are far less.
        unsafe { *self.registers.get_unchecked(usize::from(register)) }
    }

    pub(super) fn set_register(&mut self, register: Register, value: Cell) {
        debug_assert!(usize::from(register) < REGISTERS);
        // SAFETY: as for `register`.
        unsafe { *self.registers.get_unchecked_mut(usize::from(register)) = value }
    }

    /// The dereferenced term in a register.
    pub(super) fn value(&self, register: Register) -> Cell {
        self.heap.deref(self.register(register))
    }

    /// Adds the clauses of a core text.
    pub fn consult(&mut self, text: &str) -> Result<(), SyntaxError> {
        let mut reader = Reader::new(text);
        let top = self.heap.top();
        while let Some([head, body]) = reader.clause(&mut self.heap, &mut self.atoms)? {
            if self.add_clause(head, body, false, Kind::Static).is_err() {
                return reader.expected("a clause for a predicate that is not a primitive, with callable goals");
            }
            self.heap.cells.truncate(top);
        }
        Ok(())
    }

    /// Reads goals in core syntax, as one goal for `solve`.
    pub fn read_goal(&mut self, text: &str) -> Result<Cell, SyntaxError> {
        let mut reader = Reader::new(text);
        let body = reader.query(&mut self.heap, &mut self.atoms)?;
        let head = self.atom(&format!("$query{}", self.database.generation));
        match self.add_clause(head, body, false, Kind::Static) {
            Ok(_) => Ok(head),
            Err(_) => reader.expected("callable goals"),
        }
    }

    /// Runs a goal to its first answer, and then forgets its bindings.
    pub fn solve(&mut self, goal: Cell) -> Ending {
        let ending = self.start(goal);
        self.finish();
        ending
    }

    /// Runs a goal to its first answer. `finish` must come before the next goal is made.
    pub fn start(&mut self, goal: Cell) -> Ending {
        (self.frame, self.protected, self.continuation) = (0, 0, self.fixed.succeed);
        self.push_choice(CodeAddress::GIVE_UP, 0);
        self.barrier = 1;
        (self.old.young_limit, self.old.full_limit) = (self.nursery, 4 * NURSERY);
        self.set_register(0, goal);
        self.run(CodeAddress::CALL)
    }

    /// Backtracks for another answer, after `start` or `retry` has succeeded.
    pub fn retry(&mut self) -> Ending {
        if self.choices.is_empty() { Ending::Failed } else { self.run(CodeAddress::FAIL) }
    }

    /// Forgets the goal, its bindings and its choice points, and runs no cleanup goal.
    pub fn finish(&mut self) {
        self.inferences = self.inference_count();
        self.attempt = Attempt::default();
        self.choices.clear();
        self.searches.clear();
        self.cleanups.clear();
        self.bags.close_from(0);
        self.old = OldSpace::default();
        self.heap = Heap { cells: vec![Cell::NIL], occurs_check: self.heap.occurs_check, ..Heap::default() };
    }
}
