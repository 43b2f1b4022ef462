//! Code for sequences, calls, cuts and branches. `after` is always the set of variables that the
//! rest of the clause uses, and `last` says that nothing follows.

use super::super::Cell;
use super::super::backtrace::{self, InlineGoal};
use super::super::code::{Instruction::*, Offset};
use super::super::primitives::Inline;
use super::body::{Branch, Commit, Goal, Step, size, uses};
use super::{Compiler, Place, Variable, Variables, members};

/// The most steps that are copied into the arms of one branch.
const MAX_COPIED: usize = 24;

impl Compiler<'_> {
    pub(super) fn body(&mut self, body: &[Step], after: Variables, ends_clause: bool) {
        for (index, step) in body.iter().enumerate() {
            let rest = &body[index + 1..];
            let (after, last) = (after | uses(rest), ends_clause && rest.is_empty());
            self.busy = after | step.uses;
            match &step.goal {
                Goal::Call(goal, number) if last && !self.manner.keeps_frame => {
                    return self.last_call(*goal, *number, step.uses);
                }
                // With its own copy of what follows, an arm needs no frame for another's calls, and
                // no heap variable for a result.
                Goal::Branch(branch) if ends_clause && size(rest) <= self.copies.min(MAX_COPIED) => {
                    self.copies -= size(rest);
                    let [then, otherwise] = [&branch.then, &branch.otherwise].map(|arm| [arm, rest].concat());
                    return self.branch(&Branch { then, otherwise, ..branch.clone() }, self.busy, 0, true);
                }
                Goal::Call(goal, number) => self.call(*goal, *number, step.uses, after),
                Goal::Branch(branch) => self.branch(branch, step.uses, after, false),
                Goal::Inline(inline, goal, number) => {
                    self.note_inline(*inline, *goal, *number, step.uses);
                    self.inline(*inline, *goal, after)
                }
                Goal::Cut(height) => self.cut(*height, after),
                Goal::Fail => {
                    self.wake();
                    return self.emit(Fail);
                }
            }
        }
        if ends_clause {
            self.emit(Proceed { has_frame: self.path.has_frame });
        }
    }

    fn call(&mut self, goal: Cell, number: usize, uses: Variables, after: Variables) {
        self.save(after);
        self.call_arguments(goal, uses, after);
        self.forget_registers();
        let site = self.site(after, Some(number));
        let predicate = self.database.callee(self.heap, goal);
        self.emit(Call { predicate, site });
    }

    fn last_call(&mut self, goal: Cell, number: usize, uses: Variables) {
        self.call_arguments(goal, uses, 0);
        let predicate = self.database.callee(self.heap, goal);
        if self.manner.ordinal.is_none() || !backtrace::is_foreign(self.database, self.atoms, predicate) {
            return self.emit(Execute { predicate, has_frame: self.path.has_frame });
        }
        let has_frame = std::mem::replace(&mut self.path.has_frame, true);
        let site = self.site(0, Some(number));
        self.code.instructions.extend([Leave { has_frame }, Call { predicate, site }, Proceed { has_frame: true }]);
    }

    /// Tells backtraces of a goal of the program that may raise a fault in line.
    fn note_inline(&mut self, inline: Inline, goal: Cell, number: usize, uses: Variables) {
        let Some(ordinal) = self.manner.ordinal else { return };
        if matches!(inline, Inline::Is | Inline::Compare(_) | Inline::Primitive(_)) {
            let value = |variable: Variable| {
                let place = self.path.places[variable];
                Some((self.origins[variable] as usize, place.register.map(Ok).or(place.slot.map(Err))?))
            };
            let (start, values) = (self.code.instructions.len(), members(uses).filter_map(value).collect());
            let term = goal.with_address(goal.address() - self.base);
            self.inline_goals.push(InlineGoal { start, ordinal, number, record: self.record, term, values });
        }
    }

    fn cut(&mut self, height: Variable, after: Variables) {
        self.busy = after | 1 << height;
        let site = self.site(self.busy, None);
        self.emit(match self.path.places[height] {
            Place { register: Some(to), .. } => Cut { to, site },
            Place { slot: Some(to), .. } => DeepCut { to, site },
            _ => NeckCut { site },
        });
        self.path.may_have_woken = false;
    }

    /// Lets woken goals run before anything that could observe their absence.
    pub(super) fn wake(&mut self) {
        if std::mem::take(&mut self.path.may_have_woken) {
            let site = self.site(self.busy, None);
            self.emit(Wake { site });
        }
    }

    fn branch(&mut self, branch: &Branch, used: Variables, after: Variables, last: bool) {
        self.wake();
        // A variable that outlives the branch must have one place, whichever arm runs.
        for variable in members(used & after) {
            if self.numbers[self.origins[variable] as usize].is_some() && !self.is_placed(variable) {
                self.register_of(variable);
            }
        }
        let is_guard = matches!(branch.commit, Commit::Guard | Commit::Attempt);
        let after_failure = after | uses(&branch.otherwise);
        if !is_guard {
            self.save(after_failure);
        } else if !last && !branch.is_flat() {
            self.save(after);
        }
        let before = self.path.clone();
        let exits = self.condition(branch, after | uses(&branch.then), after_failure);
        self.body(&branch.then, after, last);
        let jump = (!last).then(|| self.emit_jump(Jump { by: 0 }));
        let first_arm = std::mem::replace(&mut self.path, before.clone());
        self.land(exits);
        if !is_guard {
            self.forget_registers();
        }
        if branch.commit != Commit::Guard {
            let site = self.site(after_failure, None);
            self.emit(Otherwise { site });
        }
        self.body(&branch.otherwise, after, last);
        self.land(jump);
        let second_arm = std::mem::replace(&mut self.path, before);
        // An arm may reuse the register of a variable that it does not need, or load one anew.
        if !branch.is_flat() {
            self.forget_registers();
        }
        self.path.next_slot = first_arm.next_slot.max(second_arm.next_slot);
        self.path.may_have_woken = first_arm.may_have_woken || second_arm.may_have_woken;
    }

    /// Emits the condition and its commitment. Gives the instructions that lead to the other arm.
    fn condition(&mut self, branch: &Branch, after_success: Variables, after_failure: Variables) -> Vec<usize> {
        match branch.commit {
            Commit::Never => vec![self.emit_jump(Either { otherwise: 0 })],
            Commit::Guard => {
                let live = after_success | after_failure | uses(&branch.condition);
                let start = self.code.instructions.len();
                self.body(&branch.condition, live, false);
                (start..self.code.instructions.len()).collect()
            }
            Commit::Attempt => {
                let begin = self.emit_jump(Attempt { otherwise: 0 });
                self.body(&branch.condition, after_success | after_failure, false);
                if let [first, Unpack { .. }] = &mut self.code.instructions[begin..] {
                    *first = AttemptUnpack { otherwise: 0 };
                }
                let site = self.site(after_success, None);
                self.path.may_have_woken = false;
                vec![begin, self.emit_jump(super::Instruction::Commit { otherwise: 0, site })]
            }
            Commit::Choice { outer, inner, soft } => {
                let height = self.new_slot(outer);
                let exit = self.emit_jump(If { otherwise: 0, height });
                if uses(&branch.condition) >> inner & 1 == 1 {
                    let (left, to) = (self.register_of(outer), self.home(inner));
                    self.emit(AddSmall { to, left, right: 1 });
                }
                self.body(&branch.condition, after_success | 1 << outer, false);
                if soft {
                    self.busy = after_success | 1 << outer;
                    self.wake();
                    let height = self.register_of(outer);
                    self.emit(SoftCut { height });
                } else {
                    self.cut(outer, after_success);
                }
                vec![exit]
            }
        }
    }

    fn emit_jump(&mut self, jump: super::Instruction) -> usize {
        self.emit(jump);
        self.code.instructions.len() - 1
    }

    /// Makes the jumps land on the next instruction.
    fn land(&mut self, jumps: impl IntoIterator<Item = usize>) {
        self.label = self.code.instructions.len();
        for jump in jumps {
            if let Jump { by: otherwise }
            | Either { otherwise }
            | If { otherwise, .. }
            | Attempt { otherwise }
            | AttemptUnpack { otherwise }
            | super::Instruction::Commit { otherwise, .. }
            | Compare { otherwise, .. }
            | CompareSmall { otherwise, .. }
            | Order { otherwise, .. }
            | Identical { otherwise, .. }
            | Within { otherwise, .. }
            | Same { otherwise, .. }
            | Different { otherwise, .. }
            | Type { otherwise, .. } = &mut self.code.instructions[jump]
            {
                *otherwise = (self.label - jump) as Offset;
            }
        }
    }
}
