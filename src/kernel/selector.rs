//! The code that chooses among the clauses of a small predicate, for as long as that does not change: a
//! tree of switches on whatever is bound, with a choice point only where several clauses remain.

use rustc_hash::FxHashSet;

use super::code::Instruction::*;
use super::code::REGISTERS;
use super::keys::{ABSENT, Path};
use super::{Cell, Clause, Code, CodeAddress, Functor, Machine, Pointer, Register, Site, Tag, cell, dispatch};

/// A predicate with more clauses than this is searched through its chains.
pub const MAX_CLAUSES: usize = 256;
/// A selector may switch on so many arguments, and on so many places inside them.
const MAX_ARGUMENTS: usize = 8;
const MAX_INNER_PATHS: usize = 4;
/// How many bound places one call looks at.
const MAX_SWITCHES: usize = 3;
/// A predicate is searched through its chains for this many calls a clause, which compiles only what
/// runs. That much searching costs about as much as compiling the rest.
pub const COLD_CALLS: usize = 20;
/// A dynamic predicate waits as if it had so many more clauses, since its selector may not last.
pub const CHANGE_COST: usize = 8;

/// A table of up to this length is scanned from its start.
const MAX_SCANNED: usize = 36;

/// No call has so many arguments, so a switch may write here what no clause wants.
const UNWANTED: [Register; 2] = [REGISTERS as Register - 1; 2];

/// Where a call goes on, by one of its arguments. The choice is made by branches where it can be,
/// because the processor runs ahead of those, and must wait for an address that depends on the term.
#[derive(Clone, Copy)]
pub struct Switch {
    /// With none, every call goes to `variable`.
    argument: Option<Register>,
    variable: CodeAddress,
    list: CodeAddress,
    /// The registers that get the head and the tail of a list, in place of the instruction before `list`.
    pair: [Register; 2],
    /// An open-addressed table. A search begins in its first three quarters, and the rest is longer
    /// than the keys are many, so that a free place ends it.
    cases: Pointer<[Case]>,
}

/// A free place has the key `Cell::ANY`, and the code for all other keys.
type Case = (Cell, CodeAddress);

/// Tells the compiler that the branch that calls this is seldom taken.
#[cold]
fn rarely() {}

/// The case with this key, or the free place where it would be.
#[inline(always)]
fn place(cases: &[Case], key: Cell) -> Pointer<Case> {
    let mut case = Pointer::start(cases.as_ptr());
    if cases.len() > MAX_SCANNED {
        rarely();
        let hash = key.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
        case = case.step(((hash * (cases.len() as u64 * 3 / 4)) >> 32) as isize);
    }
    while case.0 != key && case.0 != Cell::ANY {
        case = case.step(1);
    }
    case
}

impl Switch {
    /// The switch that does what the code at `entry` begins with.
    pub fn at(entry: CodeAddress) -> Self {
        match *entry {
            Select { table } => *table,
            _ => Self { argument: None, variable: entry, list: entry, pair: UNWANTED, cases: Pointer::to(&[]) },
        }
    }

    #[inline(always)]
    pub fn choose(&self, machine: &mut Machine) -> CodeAddress {
        let Some(term) = self.argument.map(|argument| machine.value(argument)) else { return self.variable };
        if term.tag() == Tag::List {
            machine.split(term, self.pair);
            return self.list;
        }
        dispatch::keep_apart::<0>();
        let key = match term.tag() {
            _ if term.is_variable() => return self.variable,
            Tag::Structure => machine.heap.get(term.address()),
            Tag::Boxed => cell::key(&machine.heap.cells, term),
            _ => term,
        };
        place(&self.cases, key).1
    }
}

pub struct Candidate<'a> {
    pub clause: &'a Clause,
    pub plain: CodeAddress,
    /// Its code for an attempt, if it begins with a test or a cut.
    pub guarded: Option<CodeAddress>,
}

/// What follows a first instruction that has bound nothing, and so woken nothing.
fn after(first: CodeAddress) -> CodeAddress {
    first.step(if matches!(*first.step(1), Wake { .. }) { 2 } else { 1 })
}

impl Candidate<'_> {
    /// A switch cannot tell that a goal lacks the path, so a clause that lacks it is in every case.
    fn key(&self, path: &Path) -> Cell {
        Some(self.clause.head().key_at(path)).filter(|&key| key != ABSENT).unwrap_or(Cell::ANY)
    }

    /// Whether it does no more before a cut than take apart the argument that a switch has matched.
    fn only_takes_apart(&self, path: &Path) -> bool {
        let is_seen = |from: Register| path[..] == [from.into()] && self.key(path) != Cell::ANY;
        let is_sure = matches!(*self.plain, GetPair { from, .. } if is_seen(from))
            || matches!(*self.plain, Unpack { from, .. } if is_seen(from.into()));
        is_sure && matches!(*self.plain.step(1), NeckCut { .. })
    }

    /// Whether its attempt ends in a cut.
    fn commits(&self) -> bool {
        let mut code = std::iter::successors(self.guarded, |here| Some(here.step(1))).map(|here| *here);
        matches!(code.find(|it| matches!(it, Neck | NeckCut { .. } | End { .. })), Some(NeckCut { .. }))
    }

    /// The clause for calls with this key, whose code need not begin by matching what the switch has seen.
    fn knowing(&self, path: &Path, key: Cell) -> Self {
        let past = |code: CodeAddress| match *code {
            GetConstant { from, value } if path[..] == [from.into()] && value == key => after(code),
            _ => code,
        };
        Self { clause: self.clause, plain: past(self.plain), guarded: self.guarded.map(past) }
    }
}

/// Adds a selector to `code`, and gives its entry.
pub fn build(code: &mut Code, clauses: &[Candidate]) -> CodeAddress {
    let arity = clauses.first().map_or(0, |first| first.clause.head().terms.len());
    let clashes = clauses.windows(2).flat_map(|pair| pair[0].clause.head().clashes(pair[1].clause.head()));
    let mut inner: Vec<Path> = clashes.filter(|path| path.len() > 1).collect();
    inner.sort_by(|left, right| (left.len(), left).cmp(&(right.len(), right)));
    inner.dedup();
    let outer = (0..arity.min(MAX_ARGUMENTS)).map(|argument| vec![argument]);
    let paths: Vec<Path> = outer.chain(inner.into_iter().take(MAX_INNER_PATHS)).collect();
    Selector { code, arity }.select(clauses, &Vec::from_iter(&paths), 0)
}

struct Selector<'a> {
    code: &'a mut Code,
    arity: usize,
}

impl Selector<'_> {
    fn select(&mut self, clauses: &[Candidate], paths: &[&Path], switches: usize) -> CodeAddress {
        // An argument is quick to look at. A look inside one must choose between two keys.
        let tells_apart = |path: &&Path| {
            let keys = clauses.iter().map(|clause| clause.key(path));
            let mut keys = keys.filter(|&key| path.len() == 1 || key != Cell::ANY);
            keys.next().is_some_and(|first| keys.any(|key| key != first))
        };
        match (clauses, paths.iter().position(tells_apart)) {
            ([], _) => CodeAddress::FAIL,
            // A clause with nothing left to match before its cut is the only one.
            ([first, ..], _) if matches!(*first.plain, NeckCut { .. }) => first.plain.step(1),
            ([only], _) => only.plain,
            // One attempt costs less than a look at further arguments, which are often unbound.
            ([first, _], _) if switches > 0 && first.commits() => self.in_turn(clauses),
            (_, Some(first)) if switches < MAX_SWITCHES => self.switch(clauses, &paths[first..], switches),
            _ => self.in_turn(clauses),
        }
    }

    fn switch(&mut self, clauses: &[Candidate], paths: &[&Path], switches: usize) -> CodeAddress {
        let (path, later) = (paths[0], &paths[1..]);
        let own_keys: Vec<Cell> = clauses.iter().map(|clause| clause.key(path)).collect();
        let mut keys = own_keys.clone();
        let unkeyed = keys.iter().filter(|&&key| key == Cell::ANY).count();
        let mut seen = FxHashSet::from_iter([Cell::ANY]);
        keys.retain(|&key| seen.insert(key));
        // Each case repeats the clauses that have a variable here, so many of them end the tree.
        let deeper = if unkeyed * keys.len() > MAX_CLAUSES { MAX_SWITCHES } else { switches + 1 };
        let elsewhere: Vec<&Path> = later.iter().copied().filter(|other| !other.starts_with(path)).collect();
        let variable = self.select(clauses, &elsewhere, switches);
        let mut case = |key: Cell| {
            let matching = clauses.iter().zip(&own_keys).filter(|(_, own)| [key, Cell::ANY].contains(own));
            let mut matching: Vec<Candidate> = matching.map(|(clause, _)| clause.knowing(path, key)).collect();
            if matching.first().is_some_and(|first| first.only_takes_apart(path)) {
                matching.truncate(1);
            }
            self.select(&matching, later, deeper)
        };
        let mut cases = vec![(Cell::ANY, case(Cell::ANY)); 4 * (keys.len() + 1)];
        // The list's key goes last, since `choose` never looks for it.
        keys.sort_by_key(|&key| key == Functor::LIST.header());
        for key in keys {
            let free = (place(&cases, key).to_word().0 as usize - cases.as_ptr().addr()) / size_of::<Case>();
            cases[free] = (key, case(key));
        }
        let list = place(&cases, Functor::LIST.header()).1;
        let cases = Pointer::to(&self.code.keep(cases)[..]);
        let to = if let [argument] = path[..] { argument } else { self.arity } as Register;
        let (list, pair) = match *list {
            GetPair { from, head, tail } if from == to => (after(list), [head, tail]),
            _ => (list, UNWANTED),
        };
        let table = self.code.keep(Switch { argument: Some(to), variable, list, pair, cases });
        let reach = (path.len() > 1).then(|| Reach { to, path: self.code.keep(path.clone()) });
        self.code.keep_run(reach.into_iter().chain([Select { table }]).collect())
    }

    fn in_turn(&mut self, clauses: &[Candidate]) -> CodeAddress {
        let mut run = Vec::new();
        let mut has_choice = false;
        let registers = (0..self.arity as Register).collect();
        let site = self.code.keep(Site { registers, ..Site::default() });
        for (index, &Candidate { clause: source, plain: clause, guarded }) in clauses.iter().enumerate() {
            // A fact has no cut, so it does not pay to give up a choice point that is there.
            let guarded = guarded.filter(|_| !(has_choice && source.is_fact()));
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
