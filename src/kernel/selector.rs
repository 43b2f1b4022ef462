//! The code that chooses among the clauses of a small static predicate: a tree of switches on
//! whichever arguments are bound, with a choice point only where several clauses remain.

use std::rc::Rc;

use super::cell::{Cell, Functor};
use super::code::{Code, CodeAddress, Instruction, Register, Site};
use super::database::{Clause, INDEXED};

/// A predicate with more clauses than this is searched through its chains.
pub const MAX_CLAUSES: usize = 256;
/// How many bound arguments one call looks at.
const MAX_SWITCHES: usize = 3;
/// A predicate is searched through its chains for this many calls, which compiles only what runs.
pub const COLD_CALLS: usize = 40;

pub struct Switch {
    pub variable: CodeAddress,
    pub list: CodeAddress,
    /// An open-addressed table whose length is a power of two. A free place has the key `Cell::ANY`.
    cases: Vec<(Cell, CodeAddress)>,
}

impl Switch {
    #[inline(always)]
    fn place(&self, key: Cell) -> usize {
        let mask = self.cases.len() - 1;
        let mut place = (key.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize & mask;
        while self.cases[place].0 != key && self.cases[place].0 != Cell::ANY {
            place = (place + 1) & mask;
        }
        place
    }

    #[inline(always)]
    pub fn case(&self, key: Cell) -> CodeAddress {
        self.cases[self.place(key)].1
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
        let cases = vec![(Cell::ANY, otherwise); (3 * keys.len()).next_power_of_two()];
        let mut table = Switch { variable, list: otherwise, cases };
        for key in keys {
            let place = table.place(key);
            table.cases[place] = (key, case(key));
        }
        table.list = table.case(Functor::LIST.header());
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
