//! Delimited control. A continuation is captured as ordinary goals: for each frame up to the
//! nearest `'$reset'/2`, the rest of that frame's clause body.

use super::atoms;
use super::cell::Cell;
use super::code::CodeAddress;
use super::compiler::body::{self, AND, IF, NOT, SOFT_IF};
use super::fault::{Cause, Outcome};
use super::machine::Machine;
use super::stacks::{site_before, slot_index};

impl Machine {
    /// `'$shift'(Ball)`: returns from `'$reset'(_, Result)` with `Result = shifted(Ball, Goals)`.
    pub(super) fn shift(&mut self) -> Outcome<CodeAddress> {
        let ball = self.register(0);
        let (mut frame, mut continuation) = (self.frame, self.continuation);
        let mut goals = Vec::new();
        while !continuation.is(self.fixed.delimiter) {
            let site = site_before(continuation).ok_or(Cause::Existence("reset/3", ball))?;
            let (record, mut before) = site.record.zip(site.goal).ok_or(Cause::Existence("reset/3", ball))?;
            let base = self.heap.restore(&record);
            for &(slot, origin) in &site.slots {
                if let Some(origin) = origin {
                    self.heap.set(base + origin as usize, self.stack.get(slot_index(frame, slot)));
                }
            }
            self.rest_of(&record, base, 1, &mut before, &mut goals);
            (frame, continuation) = self.stack.caller(frame);
        }
        let goals = self.heap.list(goals, Cell::NIL);
        let result = self.heap.structure(atoms::SHIFTED, &[ball, goals]);
        self.frame = frame;
        let matches = self.heap.unify(self.slot(0), result);
        self.deallocate();
        Ok(if matches { CodeAddress::PROCEED } else { CodeAddress::FAIL })
    }

    /// Passes over `before` goals of the body at `place` in a record whose copy is at `base`.
    /// If the next goal is in this body, adds what follows it and gives true. The compiler's
    /// bound on a clause's depth bounds the recursion.
    fn rest_of(&self, record: &[Cell], base: usize, place: usize, before: &mut usize, goals: &mut Vec<Cell>) -> bool {
        let goal = record[place];
        let functor = super::cell::key(record, goal).as_functor();
        if !goal.is_compound()
            || !body::is_control(functor)
            || (functor == NOT && !body::is_body(record, record[goal.address() + 1], 0))
        {
            *before = before.wrapping_sub(1);
            return *before == usize::MAX;
        }
        let first = goal.address() + 1;
        if !self.rest_of(record, base, first, before, goals) {
            return functor != NOT && self.rest_of(record, base, first + 1, before, goals);
        }
        match functor {
            AND | IF | SOFT_IF => goals.push(self.heap.get(base + first + 1)),
            NOT => goals.push(Cell::atom(atoms::FAIL)),
            _ => {}
        }
        true
    }
}
