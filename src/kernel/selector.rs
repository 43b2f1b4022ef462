//! The code that chooses among the clauses of a small static predicate: a tree of switches on
//! whichever arguments are bound, with a choice point only where several clauses remain.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::cell::{self, Cell, Functor, Tag};
use super::code::{Code, CodeAddress, Instruction, Pointer, Register, Site};
use super::database::{Clause, INDEXED};
use super::machine::Machine;

/// A predicate with more clauses than this is searched through its chains.
pub const MAX_CLAUSES: usize = 256;
/// How many bound arguments one call looks at.
const MAX_SWITCHES: usize = 3;
/// A predicate is searched through its chains for this many calls a clause, which compiles only what
/// runs. That much searching costs about as much as compiling the rest.
pub const COLD_CALLS: usize = 20;

/// A table of up to this length is scanned from its start.
const MAX_SCANNED: usize = 32;

/// Where a call goes on, by one of its arguments. The choice is made by branches where it can be,
/// because the processor runs ahead of those, and must wait for an address that depends on the term.
#[derive(Clone, Copy)]
pub struct Switch {
    /// With none, every call goes to `variable`.
    argument: Option<Register>,
    variable: CodeAddress,
    list: CodeAddress,
    /// An open-addressed table whose length is a power of two. A free place has the key `Cell::ANY`.
    cases: Pointer<[(Cell, CodeAddress)]>,
}

#[inline(always)]
fn place(cases: &[(Cell, CodeAddress)], key: Cell) -> usize {
    let (mask, mut place) = (cases.len() - 1, 0);
    if cases.len() > MAX_SCANNED {
        std::hint::cold_path();
        place = (key.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize & mask;
    }
    // SAFETY: the mask keeps the place inside the table, which is never empty.
    while ![key, Cell::ANY].contains(unsafe { &cases.get_unchecked(place).0 }) {
        place = (place + 1) & mask;
    }
    place
}

impl Switch {
    /// The switch that does what the code at `entry` begins with.
    pub fn at(entry: CodeAddress) -> Self {
        match *entry {
            Instruction::Switch { table } => *table,
            _ => Self { argument: None, variable: entry, list: entry, cases: Pointer::to(&[]) },
        }
    }

    #[inline(always)]
    pub fn choose(&self, machine: &Machine) -> CodeAddress {
        let Some(term) = self.argument.map(|argument| machine.value(argument)) else { return self.variable };
        let key = match term.tag() {
            _ if term.is_variable() => return self.variable,
            Tag::List => return self.list,
            Tag::Structure => machine.heap.get(term.address()),
            Tag::Boxed => cell::key(&machine.heap.cells, term),
            _ => term,
        };
        // SAFETY: `place` gives a place in the table.
        unsafe { self.cases.get_unchecked(place(&self.cases, key)).1 }
    }
}

/// A clause, its code, and its code for an attempt if it begins with a test or a cut.
type Candidate<'a> = (&'a Rc<Clause>, (CodeAddress, Option<CodeAddress>));

pub struct Selector<'a> {
    pub code: &'a mut Code,
    pub arity: usize,
}

impl Selector<'_> {
    pub fn select(&mut self, clauses: &[Candidate], from: usize, switches: usize) -> CodeAddress {
        let tells_apart =
            |&argument: &usize| clauses.iter().any(|(clause, _)| clause.key(argument) != clauses[0].0.key(argument));
        match (clauses, (from..self.arity.min(INDEXED)).find(tells_apart)) {
            ([], _) => CodeAddress::FAIL,
            ([(_, (only, _))], _) => *only,
            (_, Some(argument)) if switches < MAX_SWITCHES => self.switch(clauses, argument, switches),
            _ => self.in_turn(clauses),
        }
    }

    fn switch(&mut self, clauses: &[Candidate], argument: usize, switches: usize) -> CodeAddress {
        let mut keys: Vec<Cell> = clauses.iter().map(|(clause, _)| clause.key(argument)).collect();
        let unkeyed = keys.iter().filter(|&&key| key == Cell::ANY).count();
        let mut seen = FxHashSet::from_iter([Cell::ANY]);
        keys.retain(|&key| seen.insert(key));
        // Each case repeats the clauses that have a variable here, so many of them end the tree.
        let deeper = if unkeyed * keys.len() > MAX_CLAUSES { MAX_SWITCHES } else { switches + 1 };
        let variable = self.select(clauses, argument + 1, switches);
        let mut case = |key: Cell| {
            let matches = |(clause, _): &&Candidate| [key, Cell::ANY].contains(&clause.key(argument));
            self.select(&clauses.iter().filter(matches).copied().collect::<Vec<_>>(), argument + 1, deeper)
        };
        let mut cases = vec![(Cell::ANY, case(Cell::ANY)); (4 * keys.len()).next_power_of_two()];
        // The list's key goes last, since `choose` never looks for it.
        keys.sort_by_key(|&key| key == Functor::LIST.header());
        for key in keys {
            let free = place(&cases, key);
            cases[free] = (key, case(key));
        }
        let list = cases[place(&cases, Functor::LIST.header())].1;
        let cases = Pointer::to(&self.code.keep(cases)[..]);
        let table = self.code.keep(Switch { argument: Some(argument as Register), variable, list, cases });
        self.code.keep_run(vec![Instruction::Switch { table }])
    }

    fn in_turn(&mut self, clauses: &[Candidate]) -> CodeAddress {
        use Instruction::*;
        let mut run = Vec::new();
        let mut has_choice = false;
        let registers = (0..self.arity as Register).collect();
        let site = self.code.keep(Site { registers, is_arguments: true, ..Site::default() });
        for (index, &(_, (clause, guarded))) in clauses.iter().enumerate() {
            match (guarded, has_choice, index + 1 == clauses.len()) {
                (_, true, true) => run.push(Trust { clause }),
                (_, false, true) => run.push(Enter { clause }),
                (None, true, _) => run.push(Retry { clause }),
                (None, false, _) => run.push(Try { arity: self.arity as u16, clause }),
                (Some(clause), ..) => {
                    run.extend(has_choice.then_some(Otherwise { site }));
                    run.extend([Probe { clause }, Otherwise { site }]);
                }
            }
            has_choice = guarded.is_none();
        }
        self.code.keep_run(run)
    }
}
