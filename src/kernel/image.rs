//! The image, read and compiled ahead of time, so that a machine takes from it only what it runs.
//!
//! As text, an image is core Prolog in which each predicate follows a fact
//! `'$procedure'(Name, Arity, Kind)`. Packed, it is what the reader and the clause compiler make of
//! that text. Its atoms are the first atoms of every machine that uses it.

use serde::{Deserialize, Serialize};

use super::atoms::{self, Names};
use super::cell::{Cell, Functor};
use super::code::{Code, Instruction, Pointer, Site};
use super::compiler::Manner;
use super::database::{Clause, Kind, PredicateId};
use super::machine::Machine;
use super::reader::{Reader, SyntaxError};

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Image {
    pub names: Names,
    /// In order, each predicate's functor, whether it is dynamic, and where it lies in `clauses`.
    pub procedures: &'static [(u64, bool, u32, u32)],
    /// For each clause, the bytes of its record, and those of its `Unlinked` code if it has any.
    pub clauses: &'static [u8],
}

/// Code that belongs to no machine: instructions, with their sites and their callees in order.
#[derive(Serialize, Deserialize)]
struct Unlinked(Vec<Instruction>, Vec<Site>, Vec<Functor>);

impl Image {
    /// Packs the text of an image. The result is never freed.
    pub fn pack(text: &str) -> Result<Self, SyntaxError> {
        let mut machine = Machine::new(Self::default());
        let (mut reader, mut procedures, mut clauses) = (Reader::new(text), Vec::new(), Vec::new());
        while let Some(clause @ [head, _]) = reader.clause(&mut machine.heap, &mut machine.atoms)? {
            if machine.heap.functor(head) == Some(Functor::new(atoms::PROCEDURE, 3))
                && let &[name, arity, kind] = machine.heap.arguments(head)
                && let Some(name) = name.as_atom()
            {
                let (functor, start) = (Functor::new(name, arity.address()), clauses.len() as u32);
                procedures.push((functor.header().0, kind == Cell::atom(atoms::DYNAMIC), start, start));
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
        Ok(Self { names: machine.atoms.frozen(), procedures: procedures.leak(), clauses: clauses.leak() })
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
        while let Ok(((record, code), rest)) = postcard::take_from_bytes::<(&[u8], _)>(bytes) {
            let record = record.as_chunks().0.iter().map(|&word| Cell(u64::from_le_bytes(word))).collect();
            self.unlinked.push((self.database.add(id, record, false), code));
            bytes = rest;
        }
        Some(())
    }

    /// The code of a clause that came from the image.
    pub(super) fn linked_code(&mut self, clause: &Clause) -> Option<Code> {
        let place = self.unlinked.binary_search_by_key(&clause.ordinal, |&(ordinal, _)| ordinal).ok()?;
        let Unlinked(mut instructions, mut sites, callees) = postcard::from_bytes(self.unlinked[place].1).ok()?;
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
