//! What interrupts the flow of a clause: woken goals, cleanup goals, interrupts and exceptions.
//!
//! The first three reach Prolog as a list given to the `'$wake'/1` hook. While it runs, a frame
//! keeps the live registers, the place to resume and the cut barrier.

use std::sync::atomic::Ordering;

use super::stacks::{Choice, nth_slot};
use super::{Cause, Cell, CodeAddress, Ending, Fault, Functor, Instruction, Machine};
use super::{Outcome, Pointer, PredicateId, Register, Site, Slot, atoms};

/// How many calls the machine makes between looks at memory and interrupts.
const FUEL: i64 = 2048;

const SAVED_REGISTERS: Slot = nth_slot(0);
/// Holds a code address, or as an integer the predicate to call.
pub const RESUME_AT: Slot = nth_slot(1);
const SAVED_BARRIER: Slot = nth_slot(2);

impl Machine {
    /// Looks at the events, on a call or on a return.
    #[cold]
    pub(super) fn attend(&mut self) -> Outcome<CodeAddress> {
        let predicate = self.callee.take();
        let count = self.inference_count();
        if count > self.inference_bound {
            return Cause::Halt(-1).raise();
        }
        let mut events = Vec::new();
        if count > self.alarm.0 || self.alarm.1.is_finite() && self.started.elapsed().as_secs_f64() >= self.alarm.1 {
            self.alarm = (i64::MAX, f64::INFINITY);
            events.push("alarm");
        }
        let fuel = FUEL.min(self.alarm.0 - count).min(self.nursery as i64 / 16);
        (self.inferences, self.heap.fuel, self.heap.unspent) = (count + fuel, fuel, 0);
        let functor = predicate.map(|id| self.database[id].functor);
        let arity = functor.map_or(0, Functor::arity);
        if self.heap.woken.is_empty() {
            self.tidy();
            self.manage_memory(arity).map_err(|fault| functor.into_iter().fold(fault, Fault::within))?;
        }
        let events: Vec<Cell> = events.into_iter().chain(self.interruption()).map(|name| self.atom(name)).collect();
        if self.heap.woken.is_empty() && events.is_empty() {
            self.barrier = self.choices.len();
            return Ok(predicate.map_or(self.continuation, |id| self.database.entry(id).choose(self)));
        }
        let resume = predicate.map_or(CodeAddress::PROCEED.to_word(), |id| Cell::small(id.0.into()));
        Ok(self.suspend(&(0..arity as Register).collect::<Vec<_>>(), resume, events))
    }

    fn interruption(&self) -> Option<&'static str> {
        self.interrupt.swap(false, Ordering::Relaxed).then_some("interrupt")
    }

    pub fn inference_count(&self) -> i64 {
        self.inferences - self.heap.fuel - self.heap.unspent
    }

    /// Runs the events in the middle of a clause, at the instruction `here`, which has a site.
    #[cold]
    pub(super) fn wake_within(
        &mut self,
        here: CodeAddress,
        site: &Site,
        resume: CodeAddress,
        events: Vec<Cell>,
    ) -> CodeAddress {
        self.make_attempt_real();
        if site.has_frame {
            self.continuation = here.step(1);
        }
        self.suspend(&site.registers, resume.to_word(), events)
    }

    fn suspend(&mut self, registers: &[Register], resume: Cell, others: Vec<Cell>) -> CodeAddress {
        let saved: Vec<Cell> =
            registers.iter().flat_map(|&register| [Cell::small(register.into()), self.register(register)]).collect();
        let saved = self.heap.structure(atoms::WAKE, &saved);
        self.allocate(3);
        self.set_slot(SAVED_REGISTERS, saved);
        self.set_slot(RESUME_AT, resume);
        self.set_slot(SAVED_BARRIER, Cell::count(self.barrier));
        self.continuation = self.fixed.resume;
        let mut events = Vec::new();
        for address in std::mem::take(&mut self.heap.woken) {
            events.push(self.heap.structure(atoms::BOUND, &[self.heap.get(address + 1), self.heap.get(address)]));
        }
        let events = self.heap.list(events.into_iter().chain(others), Cell::NIL);
        self.set_register(0, events);
        self.barrier = self.choices.len();
        let hook = self.database.id(Functor::new(atoms::WAKE, 1));
        self.database.entry(hook).choose(self)
    }

    pub(super) fn resume(&mut self) -> CodeAddress {
        for address in self.heap.span(self.slot(SAVED_REGISTERS)).step_by(2) {
            self.set_register(self.heap.get(address).value() as Register, self.heap.get(address + 1));
        }
        let resume = self.slot(RESUME_AT);
        self.barrier = self.slot(SAVED_BARRIER).address();
        self.deallocate();
        if resume.is_integer() { self.enter(PredicateId(resume.value() as u32)) } else { Pointer::from_word(resume) }
    }

    /// A cut waits for woken goals, and is followed by the cleanup goals that it removes.
    #[cold]
    pub(super) fn cut_with_events(&mut self, here: CodeAddress, site: &Site, height: usize) -> CodeAddress {
        if !self.heap.woken.is_empty() {
            return self.wake_within(here, site, here, Vec::new());
        }
        let events = self.take_cleanups(height, "cut");
        self.pop_choices(height);
        self.wake_within(here, site, here.step(1), events)
    }

    fn take_cleanups(&mut self, height: usize, reason: &str) -> Vec<Cell> {
        let mut events = Vec::new();
        while let Some(place) = self.cleanups.pop_if(|place| *place >= height) {
            let parts = [self.stack.get(self.choices[place].saved().start), self.atom(reason)];
            events.push(self.term("cleanup", &parts));
        }
        events
    }

    pub(super) fn soft_cut(&mut self, place: usize) {
        if self.choices.get(place).is_some_and(|choice| matches!(*choice.alternative, Instruction::Otherwise { .. })) {
            self.choices[place].alternative = CodeAddress::SPENT;
            if place + 1 == self.choices.len() {
                self.pop_choice();
            }
        }
    }

    pub(super) fn set_catcher(&mut self) {
        self.set_register(2, Cell::count(self.bags.open));
        self.push_choice(CodeAddress::CATCHER, 3);
    }

    pub(super) fn set_cleanup(&mut self) {
        self.cleanups.push(self.choices.len());
        self.push_choice(CodeAddress::CLEANUP, 1);
    }

    /// Returns from the newest `'$catch'(Exited, Result)` whose `Exited` is unbound, this time with
    /// `Result = ball(Ball)`.
    #[cold]
    pub(super) fn throw(&mut self, fault: Fault) -> Result<CodeAddress, Ending> {
        if let Cause::Halt(status) = fault.cause {
            return Err(Ending::Halted(status));
        }
        self.attempt.alternative = None;
        let place = fault.place.map(Pointer::from_word);
        let ball = self.ball(fault);
        let ball = self.with_frames(ball, place);
        let is_waiting = |choice: &Choice| {
            matches!(*choice.alternative, Instruction::Catcher)
                && self.heap.deref(self.stack.get(choice.saved().start)).is_variable()
        };
        let place = self.choices.iter().rposition(is_waiting).ok_or_else(|| Ending::Threw(self.show(ball, 6)))?;
        let in_flight = self.bags.open();
        self.recorder.record(&mut self.heap, &[ball]);
        self.bags.add(in_flight, &self.recorder.cells);
        // A cleanup goal is copied with the bindings that it had when it was set up.
        while let Some(&newest) = self.cleanups.last().filter(|&&newest| newest > place) {
            self.pop_choices(newest + 1);
            self.backtrack();
            let event = self.take_cleanups(newest, "exception");
            self.recorder.record(&mut self.heap, &event);
            self.bags.add(in_flight, &self.recorder.cells);
        }
        self.pop_choices(place + 1);
        self.backtrack();
        self.pop_choice();
        let mut events = self.bags.empty_onto(in_flight, &mut self.heap);
        self.bags.close_from(self.register(2).address());
        let result = self.heap.structure(atoms::BALL, &[events.remove(0)]);
        // A read that Ctrl-C ends raises an error, and the interrupt must come before its handler.
        events.extend(self.interruption().map(|name| self.atom(name)));
        let matches = self.heap.unify(self.register(1), result);
        let next = if matches { CodeAddress::PROCEED } else { CodeAddress::FAIL };
        Ok(if events.is_empty() { next } else { self.suspend(&[], next.to_word(), events) })
    }
}
