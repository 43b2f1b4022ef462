//! Backtraces. A thrown ball is wrapped with the goals of the program's clauses that were running, as
//! `docs/core.md` describes. Nothing is noted while a clause runs: its code says which goal is where.

use rustc_hash::FxHashMap;

use super::compiler::body::AND;
use super::database::Database;
use super::stacks::site_before;
use super::{Atoms, Cell, Clause, CodeAddress, Functor, Instruction, Kind};
use super::{Machine, Pointer, PredicateId, Register, Slot, atoms, cell};

/// A throw looks at this many frames, and at one more for each call since the last throw. So catching
/// many balls in a deep recursion takes linear time.
const LEAST_FRAMES: i64 = 256;

/// A goal of a program's clause that is compiled in line, and may raise a fault.
pub struct InlineGoal {
    /// The index of its first instruction.
    pub start: usize,
    pub ordinal: i64,
    pub number: usize,
    pub record: Pointer<[Cell]>,
    /// The goal, as a cell of the record.
    pub term: Cell,
    /// The place in the record of each variable that exists by then, and where its value is.
    pub values: Vec<(usize, Result<Register, Slot>)>,
}

/// Whether a clause is the program's own: not the system's, and not one that the system has made to
/// stand for it or to lead into it, which has a name with one `$` in its head or its last goal.
pub fn is_programs(database: &mut Database, atoms: &Atoms, clause: &Clause) -> bool {
    let functor = |term: Cell| match term.as_atom() {
        Some(name) => Functor::new(name, 0),
        None => cell::key(&clause.record, term).as_functor(),
    };
    let mut last = clause.record[1];
    while functor(last) == AND {
        last = clause.record[last.address() + 2];
    }
    let is_hidden = |goal| matches!(atoms.text(functor(goal).name()).as_bytes(), [b'$', next, ..] if *next != b'$');
    let id = database.id(functor(clause.record[0]));
    !database[id].is_system && !is_hidden(clause.record[0]) && !is_hidden(last)
}

/// Whether a last call of the predicate leaves the program, so that its caller is the last to have a frame.
pub fn is_foreign(database: &mut Database, atoms: &Atoms, id: PredicateId) -> bool {
    // The first clause may be that of a library predicate which the program has replaced.
    let clauses = database[id].chains.all();
    let first = clauses.front().filter(|clause| !clause.is_erased()).or(clauses.back()).cloned();
    !matches!(database[id].kind, Kind::Static | Kind::Dynamic)
        || first.is_some_and(|clause| !is_programs(database, atoms, &clause))
}

/// Whether the clause that holds the instruction `here` has a frame by then, and its goal if it is the program's.
fn surroundings(mut here: CodeAddress) -> (bool, Option<Pointer<InlineGoal>>) {
    use Instruction::*;
    let (mut has_frame, mut distance) = (None, 0);
    loop {
        match *here {
            Allocate { .. } => has_frame = has_frame.or(Some(false)),
            Call { .. } => has_frame = has_frame.or(Some(true)),
            Execute { has_frame: own, .. } | Proceed { has_frame: own } | Leave { has_frame: own } => {
                has_frame = has_frame.or(Some(own))
            }
            End { index, ref goals } => {
                let mut goals = goals.iter().flat_map(|goals| goals.iter());
                let goal = goals.rfind(|goal| goal.start + distance <= index.into());
                return (has_frame == Some(true), goal.map(Pointer::to));
            }
            _ => {}
        }
        (here, distance) = (here.step(1), distance + 1);
    }
}

impl Machine {
    /// `'$thrown'(Ball, Frames)`, unless the ball is that already or no clause of the program is running.
    /// `place` is the instruction that raised it, if that is inside a clause.
    pub(super) fn with_frames(&mut self, ball: Cell, place: Option<CodeAddress>) -> Cell {
        let value = self.heap.deref(ball);
        if self.heap.functor(value) == Some(Functor::new(atoms::THROWN, 2)) || value == Cell::atom(atoms::ABORTED) {
            return ball;
        }
        let (has_frame, inline) = place.map_or((false, None), surroundings);
        let mut frames = Vec::from_iter(inline.map(|goal| self.inline_frame(&goal)));
        let (mut frame, mut continuation) =
            if has_frame { self.stack.caller(self.frame) } else { (self.frame, self.continuation) };
        let calls = self.inference_count();
        let mut allowance = LEAST_FRAMES + calls - std::mem::replace(&mut self.last_throw, calls);
        let (mut goals, mut times) = (Vec::new(), FxHashMap::default());
        while frame != 0 && allowance > 0 {
            if let Some(goal) = site_before(continuation).and_then(|site| site.ordinal.zip(site.goal)) {
                let count = times.entry(goal).or_insert(0);
                goals.extend((*count == 0).then_some(goal));
                *count += 1;
            }
            ((frame, continuation), allowance) = (self.stack.caller(frame), allowance - 1);
        }
        for goal in goals {
            let instance = self.heap.variable();
            frames.push(self.frame_term(goal, times[&goal], instance));
        }
        if frames.is_empty() {
            return ball;
        }
        frames.extend((frame != 0).then(|| self.atom("more")));
        let frames = self.heap.list(frames, Cell::NIL);
        self.heap.structure(atoms::THROWN, &[ball, frames])
    }

    fn inline_frame(&mut self, goal: &InlineGoal) -> Cell {
        let base = self.heap.restore(&goal.record);
        for &(origin, place) in &goal.values {
            self.heap.set(base + origin, place.map_or_else(|slot| self.slot(slot), |register| self.register(register)));
        }
        self.frame_term((goal.ordinal, goal.number), 1, goal.term.with_address(base + goal.term.address()))
    }

    fn frame_term(&mut self, (ordinal, number): (i64, usize), times: usize, instance: Cell) -> Cell {
        self.heap.structure(atoms::FRAME, &[Cell::small(ordinal), Cell::count(number), Cell::count(times), instance])
    }
}
