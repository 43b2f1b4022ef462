//! A clause body as a tree of steps, each with the set of variables that it uses.

use super::super::code::MAX_PREDICATE_ARITY;
use super::super::primitives::Inline;
use super::super::{Cell, Functor, atoms, cell};
use super::{Compiler, MAX_DEPTH, TooLarge, Variable, Variables};

pub type Body = Vec<Step>;

#[derive(Clone)]
pub struct Step {
    pub goal: Goal,
    pub uses: Variables,
}

#[derive(Clone)]
pub enum Goal {
    /// A goal, and how many goals of the clause come before it.
    Call(Cell, usize),
    Inline(Inline, Cell, usize),
    Cut(Variable),
    Fail,
    Branch(Branch),
}

#[derive(Clone)]
pub struct Branch {
    pub commit: Commit,
    pub condition: Body,
    pub then: Body,
    pub otherwise: Body,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Commit {
    /// A disjunction.
    Never,
    /// The condition only tests, so it needs no choice point.
    Guard,
    /// The condition may bind, but makes no call, so an attempt serves for the choice point.
    Attempt,
    /// `outer` holds the height of the choice stack below the branch's choice point, and `inner`
    /// the height above it, to which a cut in the condition goes.
    Choice { outer: Variable, inner: Variable, soft: bool },
}

pub const AND: Functor = Functor::new(atoms::COMMA, 2);
pub const OR: Functor = Functor::new(atoms::SEMICOLON, 2);
pub const IF: Functor = Functor::new(atoms::ARROW, 2);
pub const SOFT_IF: Functor = Functor::new(atoms::SOFT_ARROW, 2);
pub const NOT: Functor = Functor::new(atoms::NOT, 1);

pub fn is_control(functor: Functor) -> bool {
    matches!(functor, AND | OR | IF | SOFT_IF | NOT)
}

/// Whether a goal is compiled to branches. A negation whose goal is only known when it runs is a call.
pub fn is_compiled_control(cells: &[Cell], goal: Cell, functor: Functor) -> bool {
    is_control(functor) && (functor != NOT || is_body(cells, cells[goal.address() + 1], 0))
}

/// Whether a term in `cells`, which have no bound variables, can be compiled as it stands.
pub fn is_body(cells: &[Cell], term: Cell, depth: usize) -> bool {
    if !term.is_compound() {
        return term.as_atom().is_some();
    }
    let functor = cell::key(cells, term).as_functor();
    let parts = || (1..=2).all(|index| is_body(cells, cells[term.address() + index], depth + 1));
    depth < MAX_DEPTH && functor.arity() <= MAX_PREDICATE_ARITY && (functor == NOT || !is_control(functor) || parts())
}

pub fn uses(body: &[Step]) -> Variables {
    body.iter().fold(0, |all, step| all | step.uses)
}

/// How many steps a body has, with those inside its branches.
pub fn size(body: &[Step]) -> usize {
    let inner = |branch: &Branch| size(&branch.condition) + size(&branch.then) + size(&branch.otherwise);
    body.iter().map(|step| if let Goal::Branch(branch) = &step.goal { inner(branch) } else { 1 }).sum()
}

/// Whether a body runs with no call and no choice point, so that registers survive it.
pub fn is_flat(body: &[Step]) -> bool {
    body.iter().all(|step| match &step.goal {
        Goal::Call(..) => false,
        Goal::Branch(branch) => branch.is_flat(),
        _ => true,
    })
}

/// Whether a step can run inside an attempt.
fn is_light(step: &Step) -> bool {
    matches!(step.goal, Goal::Inline(inline, ..) if inline.is_light())
}

/// How many of a body's steps an attempt at its clause should cover, if that is worth it.
pub fn guard_length(body: &[Step]) -> Option<usize> {
    let light = body.iter().take_while(|step| is_light(step)).count();
    match body.get(light) {
        Some(Step { goal: Goal::Cut(_), .. }) => Some(light),
        _ if body.is_empty() => Some(0),
        _ => body[..light]
            .iter()
            .rposition(|step| matches!(step.goal, Goal::Inline(inline, ..) if inline.is_test()))
            .map(|last| last + 1),
    }
}

impl Branch {
    pub fn is_flat(&self) -> bool {
        matches!(self.commit, Commit::Guard | Commit::Attempt) && is_flat(&self.then) && is_flat(&self.otherwise)
    }
}

fn failure() -> Body {
    vec![Step { goal: Goal::Fail, uses: 0 }]
}

impl Compiler<'_> {
    pub(super) fn parse(&mut self, term: Cell, cut: Variable, depth: usize) -> Result<Body, TooLarge> {
        let mut body = Vec::new();
        self.parse_onto(&mut body, term, cut, depth)?;
        Ok(body)
    }

    fn parse_onto(&mut self, body: &mut Body, mut term: Cell, cut: Variable, depth: usize) -> Result<(), TooLarge> {
        while self.heap.functor(term) == Some(AND) && depth < MAX_DEPTH {
            self.parse_onto(body, self.heap.argument(term, 0), cut, depth + 1)?;
            term = self.heap.argument(term, 1);
        }
        // A goal is only a stand-in if it shares its cells with a large term.
        let is_fit = depth < MAX_DEPTH && !self.templates.contains_key(&term);
        let functor = self.heap.functor(term).filter(|_| is_fit).ok_or(TooLarge)?;
        if is_compiled_control(&self.heap.cells, term, functor) {
            let branch = self.parse_branch(term, functor, cut, depth + 1)?;
            let uses = uses(&branch.condition) | uses(&branch.then) | uses(&branch.otherwise);
            body.push(Step { goal: Goal::Branch(branch), uses });
            return Ok(());
        }
        self.goals += 1;
        let mut uses = self.variables_of(term);
        let goal = match self.database.inlines.get(&functor).copied() {
            Some(Inline::True) => return Ok(()),
            Some(Inline::Fail) => Goal::Fail,
            Some(Inline::Cut) => {
                uses = 1 << cut;
                Goal::Cut(cut)
            }
            Some(inline) => Goal::Inline(inline, term, self.goals - 1),
            None => Goal::Call(term, self.goals - 1),
        };
        body.push(Step { goal, uses });
        Ok(())
    }

    fn parse_branch(&mut self, term: Cell, functor: Functor, cut: Variable, depth: usize) -> Result<Branch, TooLarge> {
        let first = self.heap.argument(term, 0);
        if functor == OR {
            let mut branch = match self.heap.functor(first) {
                Some(inner @ (IF | SOFT_IF)) => self.parse_branch(first, inner, cut, depth)?,
                _ => {
                    let then = self.parse(first, cut, depth)?;
                    Branch { commit: Commit::Never, condition: Vec::new(), then, otherwise: Vec::new() }
                }
            };
            branch.otherwise = self.parse(self.heap.argument(term, 1), cut, depth)?;
            return Ok(branch);
        }
        let inner = self.new_variable(term.address() + 1)?;
        let condition = self.parse(first, inner, depth)?;
        let only_tests = condition.iter().all(|step| matches!(step.goal, Goal::Inline(inline, ..) if inline.is_test()));
        let commit = if only_tests {
            self.origins.pop();
            Commit::Guard
        } else if functor != SOFT_IF && condition.iter().all(is_light) {
            self.origins.pop();
            Commit::Attempt
        } else {
            Commit::Choice { outer: self.new_variable(term.address())?, inner, soft: functor == SOFT_IF }
        };
        let (then, otherwise) = match functor {
            NOT => (failure(), Vec::new()),
            _ => (self.parse(self.heap.argument(term, 1), cut, depth)?, failure()),
        };
        Ok(Branch { commit, condition, then, otherwise })
    }

    pub(super) fn variables_of(&self, term: Cell) -> Variables {
        let own = self.variable(term).map_or(0, |variable| 1 << variable);
        self.heap.arguments(term).iter().fold(own, |all, &argument| all | self.variables_of(argument))
    }
}
