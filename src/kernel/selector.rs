//! The code that chooses among the clauses of a small static predicate: a tree of switches on
//! whichever arguments are bound, with a choice point only where several clauses remain.

use std::rc::Rc;

use super::cell::{self, Cell, Functor, Tag};
use super::code::{Code, CodeAddress, Instruction, Register, Site};
use super::database::{Clause, INDEXED};
use super::heap::Heap;

/// A predicate with more clauses than this is searched through its chains.
pub const MAX_CLAUSES: usize = 256;
/// How many bound arguments one call looks at.
const MAX_SWITCHES: usize = 3;
/// A predicate is searched through its chains for this many calls a clause, which compiles only what
/// runs. That much searching costs about as much as compiling the rest.
pub const COLD_CALLS: usize = 20;

pub struct Switch {
    /// The case for each tag that needs no key.
    by_tag: [Option<CodeAddress>; 8],
    /// An open-addressed table whose length is a power of two. A free place has the key `Cell::ANY`.
    cases: Vec<(Cell, CodeAddress)>,
}

impl Switch {
    #[inline(always)]
    fn place(&self, key: Cell) -> usize {
        let mask = self.cases.len() - 1;
        let mut place = (key.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize;
        // SAFETY: the mask keeps the place inside the table, which is never empty.
        while ![key, Cell::ANY].contains(unsafe { &self.cases.get_unchecked(place & mask).0 }) {
            place += 1;
        }
        place & mask
    }

    #[inline(always)]
    pub fn choose(&self, heap: &Heap, term: Cell) -> CodeAddress {
        self.by_tag[term.tag() as usize].unwrap_or_else(|| {
            let key = match term.tag() {
                Tag::Structure => heap.get(term.address()),
                Tag::Boxed => cell::key(&heap.cells, term),
                _ => term,
            };
            // SAFETY: `place` gives a place in the table.
            unsafe { self.cases.get_unchecked(self.place(key)).1 }
        })
    }
}

/// A clause, its code, and its code for an attempt if it begins with a test or a cut.
type Candidate<'a> = (&'a Rc<Clause>, (CodeAddress, Option<CodeAddress>));

pub struct Selector<'a> {
    pub code: &'a mut Code,
    pub arity: usize,
    pub fail: CodeAddress,
}

impl Selector<'_> {
    pub fn select(&mut self, clauses: &[Candidate], from: usize, switches: usize) -> CodeAddress {
        let tells_apart =
            |&argument: &usize| clauses.iter().any(|(clause, _)| clause.key(argument) != clauses[0].0.key(argument));
        match (clauses, (from..self.arity.min(INDEXED)).find(tells_apart)) {
            ([], _) => self.fail,
            ([(_, (only, _))], _) => *only,
            (_, Some(argument)) if switches < MAX_SWITCHES => self.switch(clauses, argument, switches),
            _ => self.in_turn(clauses),
        }
    }

    fn switch(&mut self, clauses: &[Candidate], argument: usize, switches: usize) -> CodeAddress {
        let mut keys: Vec<Cell> = clauses.iter().map(|(clause, _)| clause.key(argument)).collect();
        let unkeyed = keys.iter().filter(|&&key| key == Cell::ANY).count();
        keys.retain(|&key| key != Cell::ANY);
        keys.sort_unstable_by_key(|key| key.0);
        keys.dedup();
        // Each case repeats the clauses that have a variable here, so many of them end the tree.
        let deeper = if unkeyed * keys.len() > MAX_CLAUSES { MAX_SWITCHES } else { switches + 1 };
        let variable = self.select(clauses, argument + 1, switches);
        let mut case = |key: Cell| {
            let matches = |(clause, _): &&Candidate| [key, Cell::ANY].contains(&clause.key(argument));
            self.select(&clauses.iter().filter(matches).copied().collect::<Vec<_>>(), argument + 1, deeper)
        };
        let otherwise = case(Cell::ANY);
        let cases = vec![(Cell::ANY, otherwise); (4 * keys.len()).next_power_of_two()];
        let mut table = Switch { by_tag: [Some(otherwise); 8], cases };
        for key in keys {
            let place = table.place(key);
            table.cases[place] = (key, case(key));
            match key.tag() {
                _ if key == Functor::LIST.header() => table.by_tag[Tag::List as usize] = Some(table.cases[place].1),
                Tag::Header => table.by_tag[Tag::Structure as usize] = None,
                tag => table.by_tag[tag as usize] = None,
            }
        }
        table.by_tag[..=Tag::Attributed as usize].fill(Some(variable));
        let table = self.code.keep(table);
        self.code.keep_run(vec![Instruction::Switch { argument: argument as Register, table }])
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
