//! Delimited control. A continuation is captured as ordinary goals: for each frame up to the
//! nearest `'$reset'/2`, the rest of that frame's clause body. A goal whose cuts go to a height is
//! `'$body'(Goal, Height)`, and a condition ends with `'$cut'(Height)` or `'$soft_cut'(Height)`.

use super::compiler::body::{self, IF, NOT, OR, SOFT_IF};
use super::stacks::{nth_slot, site_before, slot_index};
use super::{Cause, Cell, CodeAddress, Machine, Outcome, atoms};

/// A suspended clause: its record, the address of a copy with the frame's values, and the heights
/// that the frame holds, by their origins.
struct Suspended<'a> {
    record: &'a [Cell],
    base: usize,
    heights: Vec<(usize, Cell)>,
    /// How many goals are still to be passed over, before the one that was called.
    before: usize,
}

impl Suspended<'_> {
    fn height(&self, origin: usize) -> Option<Cell> {
        self.heights.iter().find(|(place, _)| *place == origin).map(|&(_, height)| height)
    }
}

impl Machine {
    /// `'$shift'(Ball)`: returns from `'$reset'(_, Result)` with `Result = shifted(Ball, Goals)`.
    pub(super) fn shift(&mut self) -> Outcome<CodeAddress> {
        let ball = self.register(0);
        let (mut frame, mut continuation) = (self.frame, self.continuation);
        let mut goals = Vec::new();
        while !continuation.is(self.fixed.delimiter) {
            let site = site_before(continuation).ok_or(Cause::Existence("reset/3", ball))?;
            let (record, before) = site.record.zip(site.goal).ok_or(Cause::Existence("reset/3", ball))?;
            let mut clause =
                Suspended { record: &record, base: self.heap.restore(&record), heights: Vec::new(), before };
            for (slot, origin) in site.slots.iter().filter_map(|&(slot, origin)| Some((slot, origin? as usize))) {
                // A reference would make a chain, one link longer at each capture of a loop's variable.
                let value = self.heap.deref(self.stack.get(slot_index(frame, slot)));
                if record[origin].is_variable() {
                    self.heap.set(clause.base + origin, value);
                } else {
                    clause.heights.push((origin, value));
                }
            }
            self.rest_of(&mut clause, 1, 1, &mut goals);
            (frame, continuation) = self.stack.caller(frame);
        }
        let goals = self.heap.list(goals, Cell::NIL);
        let result = self.heap.structure(atoms::SHIFTED, &[ball, goals]);
        self.frame = frame;
        let matches = self.heap.unify(self.slot(nth_slot(0)), result);
        self.deallocate();
        Ok(if matches { CodeAddress::PROCEED } else { CodeAddress::FAIL })
    }

    /// Passes over the goals of the body at `place`, whose cuts go to the height with the origin `barrier`.
    /// If the called goal is in this body, adds what follows it and gives true. The compiler's
    /// bound on a clause's depth bounds the recursion.
    fn rest_of(&mut self, clause: &mut Suspended, place: usize, barrier: usize, goals: &mut Vec<Cell>) -> bool {
        let (record, goal) = (clause.record, clause.record[place]);
        let functor = super::cell::key(record, goal).as_functor();
        if !goal.is_compound() || !body::is_compiled_control(record, goal, functor) {
            clause.before = clause.before.wrapping_sub(1);
            return clause.before == usize::MAX;
        }
        let first = goal.address() + 1;
        let is_condition = matches!(functor, IF | SOFT_IF | NOT);
        if !self.rest_of(clause, first, if is_condition { first } else { barrier }, goals) {
            return functor != NOT && self.rest_of(clause, first + 1, barrier, goals);
        }
        if let Some(height) = clause.height(goal.address()) {
            let name = self.atoms.intern(if functor == SOFT_IF { "$soft_cut" } else { "$cut" });
            goals.push(self.heap.structure(name, &[height]));
        }
        if functor == NOT {
            goals.push(Cell::atom(atoms::FAIL));
        } else if functor != OR {
            let rest = self.heap.get(clause.base + first + 1);
            goals.push(clause.height(barrier).map_or(rest, |height| self.heap.structure(atoms::BODY, &[rest, height])));
        }
        true
    }
}
