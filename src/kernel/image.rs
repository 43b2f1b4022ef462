//! The image, read and compiled ahead of time, so that a machine takes from it only what it runs.
//!
//! As text, an image is core Prolog in which each predicate follows a fact
//! `'$procedure'(Name, Arity, Kind)`. Packed, it is what the reader and the clause compiler make of
//! that text. Its atoms are the first atoms of every machine that uses it. Where size counts for more
//! than start-up, an image is only indexed, and a machine reads each predicate when it first needs it.

use serde::{Deserialize, Serialize};

use super::atoms::{self, Names};
use super::compiler::Manner;
use super::reader::{Reader, SyntaxError};
use super::record::Recorder;
use super::{Cell, Clause, Code, Functor, Heap, Instruction, Kind, Machine, Pointer, PredicateId, Site};

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Image {
    pub names: Names,
    /// In order, each predicate's functor, whether it is dynamic, and where it lies in `clauses`.
    pub procedures: &'static [(u64, bool, u32, u32)],
    /// For each clause, the bytes of its record, and those of its `Unlinked` code if it has any.
    pub clauses: &'static [u8],
    /// The image is only indexed, and `clauses` is its text.
    pub is_text: bool,
}

/// Code that belongs to no machine: instructions, with their sites and their callees in order.
#[derive(Serialize, Deserialize)]
struct Unlinked(Vec<Instruction>, Vec<Site>, Vec<Functor>);

/// The functor that a fact `'$procedure'/3` names, and whether it is dynamic.
fn procedure(heap: &Heap, head: Cell) -> Option<(u64, bool)> {
    let &[name, arity, kind] = heap.arguments(head) else { return None };
    let header = (heap.functor(head)?.name() == atoms::PROCEDURE)
        .then_some(Functor::new(name.as_atom()?, arity.address()).header())?;
    Some((header.0, kind == Cell::atom(atoms::DYNAMIC)))
}

impl Image {
    /// Packs the text of an image. The result is never freed.
    pub fn pack(text: &str) -> Result<Self, SyntaxError> {
        let mut machine = Machine::new(Self::default());
        let (mut reader, mut procedures, mut clauses) = (Reader::new(text), Vec::new(), Vec::new());
        while let Some(clause @ [head, _]) = reader.clause(&mut machine.heap, &mut machine.atoms)? {
            if let Some((functor, is_dynamic)) = procedure(&machine.heap, head) {
                procedures.push((functor, is_dynamic, clauses.len() as u32, clauses.len() as u32));
            } else if let Some((.., end)) = procedures.last_mut() {
                machine.recorder.record(&mut machine.heap, &clause);
                let record = machine.recorder.cells.clone();
                let code = machine.unlinked_code(&record).unwrap_or_default();
                let record: Vec<u8> = record.iter().flat_map(|cell| cell.0.to_le_bytes()).collect();
                clauses.extend(postcard::to_allocvec(&(record, code)).into_iter().flatten());
                *end = clauses.len() as u32;
            }
            machine.heap.cells.clear();
        }
        procedures.sort_unstable();
        let (names, procedures, clauses) = (machine.atoms.frozen(), procedures.leak(), clauses.leak());
        Ok(Self { names, procedures, clauses, is_text: false })
    }

    /// Finds the predicates in a text that `pack` has accepted. The result is never freed.
    #[cfg(any(test, target_family = "wasm"))]
    pub fn index(text: &'static str) -> Self {
        let (mut heap, mut atoms, mut procedures) = (Heap::default(), atoms::Atoms::new(Names::default()), Vec::new());
        let starts: Vec<usize> =
            text.match_indices("\n'$procedure'(").map(|(start, _)| start).chain([text.len()]).collect();
        for (&start, &end) in starts.iter().zip(&starts[1..]) {
            let first = Reader::new(&text[start..end]).clause(&mut heap, &mut atoms).ok().flatten();
            let named = first.and_then(|[head, _]| procedure(&heap, head));
            procedures.extend(named.map(|(functor, is_dynamic)| (functor, is_dynamic, start as u32, end as u32)));
        }
        procedures.sort_unstable();
        Self { names: atoms.frozen(), procedures: procedures.leak(), clauses: text.as_bytes(), is_text: true }
    }
}

impl Machine {
    /// The packed code of a clause. One with a box or a template is left for the machine that runs it.
    fn unlinked_code(&mut self, record: &[Cell]) -> Option<Vec<u8>> {
        let (mut code, mut sites, mut callees) = (self.compile(record, Manner::default())?, Vec::new(), Vec::new());
        for instruction in &mut code.instructions {
            sites.extend(instruction.site().map(|site| Site::clone(site)));
            match *instruction {
                Instruction::Call { predicate, .. } | Instruction::Execute { predicate, .. } => {
                    callees.push(self.database[predicate].functor)
                }
                Instruction::PutBox { .. } | Instruction::Instantiate { .. } => return None,
                _ => {}
            }
        }
        postcard::to_allocvec(&Unlinked(code.instructions, sites, callees)).ok()
    }

    /// Gives a predicate the clauses that the image has for it, if any.
    pub(super) fn load_from_image(&mut self, id: PredicateId) -> Option<()> {
        let place = self.image.procedures.binary_search_by_key(&self.database[id].functor.header().0, |entry| entry.0);
        let (_, is_dynamic, start, end) = self.image.procedures[place.ok()?];
        self.database[id].kind = if is_dynamic { Kind::Dynamic } else { Kind::Static };
        self.database[id].is_system = true;
        let mut bytes = &self.image.clauses[start as usize..end as usize];
        if self.image.is_text {
            // The caller may be in the middle of using the machine's own heap and recorder.
            let (mut heap, mut recorder, mut reader) =
                (Heap::default(), Recorder::default(), Reader::new(str::from_utf8(bytes).ok()?));
            reader.clause(&mut heap, &mut self.atoms).ok()?;
            while let Some(clause) = reader.clause(&mut heap, &mut self.atoms).ok()? {
                recorder.record(&mut heap, &clause);
                self.database.add(id, recorder.cells[..].into(), false);
            }
            return Some(());
        }
        while let Ok(((record, code), rest)) = postcard::take_from_bytes::<(&[u8], _)>(bytes) {
            let record = record.as_chunks().0.iter().map(|&word| Cell(u64::from_le_bytes(word))).collect();
            let ordinal = self.database.add(id, record, false);
            self.database.unlinked.push((ordinal, code));
            bytes = rest;
        }
        Some(())
    }

    /// The code of a clause that came from the image.
    pub(super) fn linked_code(&mut self, clause: &Clause) -> Option<Code> {
        let place = self.database.unlinked.binary_search_by_key(&clause.ordinal, |&(ordinal, _)| ordinal).ok()?;
        let Unlinked(mut instructions, mut sites, callees) =
            postcard::from_bytes(self.database.unlinked[place].1).ok()?;
        sites.iter_mut().for_each(|site| site.record = Some(Pointer::to(&clause.record)));
        let mut code = Code::default();
        let (kept, mut callees) = (code.keep(sites), callees.into_iter());
        let mut sites = kept.iter();
        for instruction in &mut instructions {
            if let Some(site) = instruction.site() {
                *site = Pointer::to(sites.next()?);
            }
            if let Instruction::Call { predicate, .. } | Instruction::Execute { predicate, .. } = instruction {
                *predicate = self.database.id(callees.next()?);
            }
        }
        code.instructions = instructions;
        Some(code)
    }
}
