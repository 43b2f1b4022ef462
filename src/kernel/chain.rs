//! A predicate's clauses in their order, and the hash indexes that narrow them.
//!
//! An index divides a chain into shorter ones by the key at one path, and those may have indexes in their
//! turn. A chain gets an index once searches have wasted as much on it as the index costs, at a path
//! where a clause did not match. A clause with a variable on that path is in a chain of its own, so a
//! search may have to merge a few chains: its *lanes*.
//!
//! A chain only grows, at either end, so a position in it stays valid until the chains are rebuilt.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::keys::{Arguments, Path};
use super::{Cell, Clause, Generation, Pointer};

/// A chain this short is scanned rather than hashed.
const SHORT: usize = 8;
const MAX_LANES: usize = 4;

/// A place in `Chains::chains`.
type ChainId = usize;
const ALL: ChainId = 0;

#[derive(Default)]
struct Chain {
    clauses: VecDeque<Rc<Clause>>,
    /// The position of the first clause. It falls as clauses are added in front.
    front: isize,
    /// The longest known run of erased clauses, and the generation by which they had all gone.
    gap: (Range<isize>, Generation),
    /// The clauses that searches have looked at in vain since an index was last built.
    misses: usize,
    indexes: Vec<Index>,
}

struct Index {
    path: Path,
    buckets: FxHashMap<Cell, Bucket>,
    unkeyed: ChainId,
}

enum Bucket {
    One(Rc<Clause>),
    Many(ChainId),
}

/// Where a search stands: for each lane that is left, its chain and the position of its next match.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub generation: Generation,
    lanes: [(ChainId, isize); MAX_LANES],
    count: usize,
}

impl Cursor {
    pub fn new(generation: Generation) -> Self {
        Self { generation, lanes: [(ALL, 0); MAX_LANES], count: 0 }
    }

    pub fn is_spent(&self) -> bool {
        self.count == 0
    }

    fn add_lane(&mut self, chain: ChainId, position: isize) {
        self.lanes[self.count] = (chain, position);
        self.count += 1;
    }

    fn remove_lane(&mut self, lane: usize) {
        self.count -= 1;
        self.lanes[lane] = self.lanes[self.count];
    }
}

impl Chain {
    fn push(&mut self, clause: Rc<Clause>) {
        if clause.is_in_front() {
            self.clauses.push_front(clause);
            self.front -= 1;
        } else {
            self.clauses.push_back(clause);
        }
    }

    fn at(&self, position: isize) -> Option<&Rc<Clause>> {
        self.clauses.get((position - self.front) as usize)
    }

    /// The position of the first clause whose ordinal is at least the one given.
    fn position_of(&self, ordinal: i64) -> isize {
        let before = if ordinal == i64::MIN { 0 } else { self.clauses.partition_point(|it| it.ordinal < ordinal) };
        self.front + before as isize
    }

    /// The first position from `from` whose clause `generation` sees and `goal` may match.
    fn find(&mut self, from: isize, generation: Generation, goal: Arguments, wasted: &mut usize) -> Option<isize> {
        let mut position = from;
        loop {
            let clause = self.at(position).filter(|clause| clause.ordinal <= generation as i64)?;
            if clause.erased.get() <= generation {
                position = self.after_erased(position, generation, wasted);
            } else if clause.is_visible(generation) && clause.head().may_match(goal) {
                return Some(position);
            } else {
                self.misses += 1;
                position += 1;
            }
        }
    }

    fn after_erased(&mut self, start: isize, generation: Generation, wasted: &mut usize) -> isize {
        let ((gap, gone), mut end, mut latest) = (self.gap.clone(), start, 0);
        while let Some(erased) = self.at(end).map(|clause| clause.erased.get()).filter(|&erased| erased <= generation) {
            let leaps = gap.contains(&end) && gone <= generation;
            (end, latest) = if leaps { (gap.end, latest.max(gone)) } else { (end + 1, latest.max(erased)) };
            *wasted += usize::from(!leaps);
        }
        if (start..end).len() >= gap.len() {
            self.gap = (start..end, latest);
        }
        end
    }
}

pub struct Chains {
    chains: Vec<Chain>,
    /// The erased clauses that searches have passed over.
    pub wasted: usize,
}

impl Default for Chains {
    fn default() -> Self {
        Self::new(VecDeque::new())
    }
}

impl Chains {
    /// The clauses must be in order.
    pub fn new(clauses: VecDeque<Rc<Clause>>) -> Self {
        Self { chains: vec![Chain { clauses, ..Chain::default() }], wasted: 0 }
    }

    pub fn all(&self) -> &VecDeque<Rc<Clause>> {
        &self.chains[ALL].clauses
    }

    pub fn into_clauses(mut self) -> VecDeque<Rc<Clause>> {
        self.chains.swap_remove(ALL).clauses
    }

    pub fn with_ordinal(&self, ordinal: i64) -> Option<&Rc<Clause>> {
        let chain = &self.chains[ALL];
        chain.at(chain.position_of(ordinal)).filter(|clause| clause.ordinal == ordinal)
    }

    pub fn add(&mut self, clause: &Rc<Clause>) {
        let (mut next, mut waiting) = (Some(ALL), Vec::new());
        while let Some(id) = next {
            self.chains[id].push(clause.clone());
            let mut indexes = std::mem::take(&mut self.chains[id].indexes);
            waiting.extend(indexes.iter_mut().filter_map(|index| self.chain_for(index, clause)));
            self.chains[id].indexes = indexes;
            next = waiting.pop();
        }
    }

    /// The chain of an index that a clause belongs in. The first clause with a key is its whole bucket.
    fn chain_for(&mut self, index: &mut Index, clause: &Rc<Clause>) -> Option<ChainId> {
        let key = clause.head().key_at(&index.path);
        if key == Cell::ANY {
            return Some(index.unkeyed);
        }
        match index.buckets.entry(key) {
            Entry::Occupied(entry) => Some(self.chain_of(entry.into_mut())),
            Entry::Vacant(entry) => {
                entry.insert(Bucket::One(clause.clone()));
                None
            }
        }
    }

    fn new_chain(&mut self) -> ChainId {
        self.chains.push(Chain::default());
        self.chains.len() - 1
    }

    fn chain_of(&mut self, bucket: &mut Bucket) -> ChainId {
        match bucket {
            Bucket::Many(id) => *id,
            Bucket::One(only) => {
                let id = self.new_chain();
                self.chains[id].push(only.clone());
                *bucket = Bucket::Many(id);
                id
            }
        }
    }

    /// Indexes a chain at a path where a typical clause does not match `goal`, if there is one.
    #[cold]
    fn build_index(&mut self, id: ChainId, goal: Arguments) {
        self.chains[id].misses = 0;
        let clauses = self.chains[id].clauses.clone();
        let mut from_middle = clauses.range(clauses.len() / 2..).chain(&clauses);
        let Some(missed) = from_middle.find(|clause| !clause.head().may_match(goal)) else { return };
        let Some(path) = missed.head().clashes(goal).into_iter().next() else { return };
        let mut index = Index { path, buckets: FxHashMap::default(), unkeyed: self.new_chain() };
        index.buckets.reserve(clauses.len());
        let in_front = clauses.partition_point(|clause| clause.is_in_front());
        for clause in clauses.range(..in_front).rev().chain(clauses.range(in_front..)) {
            self.chain_for(&mut index, clause).inspect(|&chain| self.chains[chain].push(clause.clone()));
        }
        index.buckets.shrink_to_fit();
        self.chains[id].indexes.push(index);
    }

    /// The index of a chain that leaves `goal` the fewest clauses, with the goal's key and its bucket.
    fn best_index(&self, id: ChainId, goal: Arguments) -> Option<(usize, Cell, Option<&Bucket>)> {
        let (mut best, mut fewest) = (None, usize::MAX);
        for (number, index) in self.chains[id].indexes.iter().enumerate() {
            let key = goal.key_at(&index.path);
            if key == Cell::ANY || fewest <= SHORT {
                continue;
            }
            let bucket = index.buckets.get(&key);
            let keyed = if let Some(&Bucket::Many(id)) = bucket { self.chains[id].clauses.len() } else { 1 };
            let count = keyed + self.chains[index.unkeyed].clauses.len();
            if count < fewest {
                (best, fewest) = (Some((number, key, bucket)), count);
            }
        }
        best
    }

    /// Gives the cursor lanes that have every clause that `goal` may match, or else gives the only such clause.
    fn narrow(&mut self, cursor: &mut Cursor, goal: Arguments) -> Option<Pointer<Clause>> {
        cursor.add_lane(ALL, 0);
        let mut lane = 0;
        while lane < cursor.count && cursor.count < MAX_LANES {
            let (id, _) = cursor.lanes[lane];
            let Some((number, key, bucket)) = self.best_index(id, goal) else {
                let chain = &self.chains[id];
                if chain.clauses.len() > SHORT && 2 * chain.misses > chain.clauses.len() {
                    self.build_index(id, goal);
                } else {
                    lane += 1;
                }
                continue;
            };
            let unkeyed = self.chains[id].indexes[number].unkeyed;
            cursor.remove_lane(lane);
            if !self.chains[unkeyed].clauses.is_empty() {
                cursor.add_lane(unkeyed, 0);
            }
            match bucket {
                None => {}
                Some(Bucket::One(only)) if cursor.is_spent() => return Some(Pointer::to(only)),
                Some(Bucket::Many(chain)) => cursor.add_lane(*chain, 0),
                Some(Bucket::One(_)) => cursor.add_lane(self.bucket_as_chain(id, number, key), 0),
            }
        }
        None
    }

    #[cold]
    fn bucket_as_chain(&mut self, id: ChainId, number: usize, key: Cell) -> ChainId {
        let mut buckets = std::mem::take(&mut self.chains[id].indexes[number].buckets);
        let chain = buckets.get_mut(&key).map_or(ALL, |bucket| self.chain_of(bucket));
        self.chains[id].indexes[number].buckets = buckets;
        chain
    }

    /// The first clause from the ordinal `least` that a new cursor sees and `goal` may match.
    #[inline(always)]
    pub fn first(&mut self, cursor: &mut Cursor, goal: Arguments, least: i64) -> Option<Pointer<Clause>> {
        if let Some(only) = self.narrow(cursor, goal) {
            return Some(only).filter(|only| only.ordinal >= least && only.is_visible(cursor.generation));
        }
        for lane in (0..cursor.count).rev() {
            self.advance(cursor, lane, self.chains[cursor.lanes[lane].0].position_of(least), goal);
        }
        self.next(cursor, goal)
    }

    /// The clause that the cursor stands at. The cursor looks ahead, so it is spent after the last.
    #[inline(always)]
    pub fn next(&mut self, cursor: &mut Cursor, goal: Arguments) -> Option<Pointer<Clause>> {
        let (lane, clause) = self.earliest(cursor)?;
        self.advance(cursor, lane, cursor.lanes[lane].1 + 1, goal);
        Some(clause)
    }

    /// The lane whose clause comes first, and that clause.
    pub fn earliest(&self, cursor: &Cursor) -> Option<(usize, Pointer<Clause>)> {
        let lanes = cursor.lanes[..cursor.count].iter().enumerate();
        let clauses = lanes.filter_map(|(lane, &(id, position))| Some((lane, self.chains[id].at(position)?)));
        clauses.min_by_key(|(_, clause)| clause.ordinal).map(|(lane, clause)| (lane, Pointer::to(&**clause)))
    }

    fn advance(&mut self, cursor: &mut Cursor, lane: usize, from: isize, goal: Arguments) {
        match self.chains[cursor.lanes[lane].0].find(from, cursor.generation, goal, &mut self.wasted) {
            Some(position) => cursor.lanes[lane].1 = position,
            None => cursor.remove_lane(lane),
        }
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::super::database::{Kind, PredicateId};
    use super::super::machine::Machine;
    use super::super::reader::Reader;
    use super::*;

    fn term(machine: &mut Machine, text: &str) -> Cell {
        Reader::new(text).query(&mut machine.heap, &mut machine.atoms).unwrap()
    }

    fn add(machine: &mut Machine, head: &str, in_front: bool) -> (PredicateId, i64) {
        let head = term(machine, head);
        let ordinal = machine.add_clause(head, Cell::TRUE, in_front, Kind::Dynamic).unwrap();
        (machine.database.callee(&machine.heap, head), ordinal)
    }

    /// The ordinals that a search gives, and how many clauses it has looked at in vain.
    fn search(machine: &mut Machine, goal: &str, generation: Generation) -> (Vec<i64>, usize) {
        let goal = term(machine, goal);
        let id = machine.database.callee(&machine.heap, goal);
        let (chains, goal) = (&mut machine.database[id].chains, Arguments::of(&machine.heap.cells, goal));
        let waste = |chains: &Chains| chains.wasted + chains.chains.iter().map(|chain| chain.misses).sum::<usize>();
        let (mut cursor, before) = (Cursor::new(generation), waste(chains));
        let first = chains.first(&mut cursor, goal, i64::MIN);
        let found = first.into_iter().chain(std::iter::from_fn(|| chains.next(&mut cursor, goal)));
        (found.map(|clause| clause.ordinal).collect(), waste(chains).saturating_sub(before))
    }

    #[test]
    fn indexes_give_what_a_scan_gives_in_the_same_order() {
        let shapes =
            ["_", "a", "b", "1", "1.5", "\"s\"", "f(_)", "f(a)", "f(b)", "f(g(1))", "f(g(2))", "[a|_]", "[a,b]"];
        let (mut machine, mut seed) = (Machine::new(Default::default()), 1usize);
        let mut pick = || {
            seed = (seed * 1103 + 12345) % 65521;
            shapes[seed % shapes.len()]
        };
        for round in 0..1500 {
            let (id, ordinal) = add(&mut machine, &format!("p({},{},{})", pick(), pick(), pick()), round % 3 == 0);
            if round % 4 == 0 {
                machine.database.erase(id, ordinal);
            }
            let (text, generation) = (format!("p({},{},{})", pick(), pick(), pick()), machine.database.generation - 1);
            let goal = term(&mut machine, &text);
            let goal = Arguments::of(&machine.heap.cells, goal);
            let clauses = machine.database[id].chains.all().iter();
            let matching = clauses.filter(|clause| clause.is_visible(generation) && clause.head().may_match(goal));
            let expected: Vec<i64> = matching.map(|clause| clause.ordinal).collect();
            assert_eq!(search(&mut machine, &text, generation).0, expected, "{text}");
        }
    }

    #[test]
    fn keys_inside_a_term_are_indexed_beside_many_clauses_with_no_key() {
        let mut machine = Machine::new(Default::default());
        let cells: Vec<String> = (0..1600).map(|n| format!("cell(p({},[x,{}]),here)", n / 40, n % 40)).collect();
        cells.iter().for_each(|cell| _ = add(&mut machine, cell, false));
        (0..100).for_each(|n| _ = add(&mut machine, &format!("cell(_,{n})"), false));
        let generation = machine.database.generation;
        let waste: usize = cells.iter().map(|cell| search(&mut machine, cell, generation).1).sum();
        assert!(waste < 4 * cells.len(), "{waste}");
    }

    #[test]
    fn a_run_of_erased_clauses_is_passed_in_one_step() {
        let mut machine = Machine::new(Default::default());
        add(&mut machine, "top(last)", false);
        for _ in 0..100 {
            let (id, ordinal) = add(&mut machine, "top(new)", true);
            let generation = machine.database.generation;
            let (found, waste) = search(&mut machine, "top(_)", generation);
            assert!(found == [ordinal, 1] && waste <= 1, "{found:?}, {waste}");
            machine.database.erase(id, ordinal);
        }
    }
}
