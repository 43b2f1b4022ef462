//! The first pass: finds the occurrences of variables, and takes out of the clause the parts of terms
//! that are too large to be worth an instruction for each cell.
//!
//! Such a part becomes a *template*: a record whose roots are its variables and then itself. In the
//! clause it is replaced by a structure of those variables, from which `Instantiate` makes the part.
//! So a term of any size or depth compiles, and later passes meet only small ones.

use super::super::record::Recorder;
use super::super::{Cell, Functor, Heap, atoms};
use super::{MAX_GOALS, TooLarge, body};

/// How many cells of one argument are compiled to instructions. A head that does not match nearly
/// always shows it within these.
const MAX_COMPILED: usize = 128;

/// The addresses of the arguments of the head and of the goals, in a clause whose roots are at `base`.
fn argument_places(heap: &Heap, base: usize) -> Result<Vec<usize>, TooLarge> {
    let mut places: Vec<usize> = heap.span(heap.get(base)).collect();
    let mut goals = vec![base + 1];
    for _ in 0..2 * MAX_GOALS {
        let Some(place) = goals.pop() else { return Ok(places) };
        let goal = heap.get(place);
        match heap.functor(goal) {
            Some(functor) if body::is_compiled_control(&heap.cells, goal, functor) => goals.extend(heap.span(goal)),
            _ => places.extend(heap.span(goal)),
        }
    }
    Err(TooLarge)
}

/// A clause on the heap, after its large parts have been taken out.
#[derive(Default)]
pub struct Outline {
    /// The address of each variable, once for each of its occurrences.
    pub occurrences: Vec<usize>,
    /// The structure that stands for each large part, and its template.
    pub templates: Vec<(Cell, Vec<Cell>)>,
}

impl Outline {
    pub fn of(heap: &mut Heap, recorder: &mut Recorder, base: usize) -> Result<Self, TooLarge> {
        let (mut outline, mut replacements, mut places) = (Self::default(), Vec::new(), Vec::new());
        for argument in argument_places(heap, base)? {
            let mut budget = MAX_COMPILED;
            places.push(argument);
            while let Some(place) = places.pop() {
                let (term, parts) = (heap.get(place), heap.span(heap.get(place)));
                if term.is_variable() {
                    outline.occurrences.push(term.address());
                } else if parts.len() <= budget {
                    budget -= parts.len();
                    places.extend(parts.rev());
                } else {
                    replacements.push((place, outline.template(heap, recorder, term)));
                }
            }
        }
        // Parts may be shared, so nothing is replaced until every template has been recorded.
        for (place, stand_in) in replacements {
            heap.set(place, stand_in);
        }
        Ok(outline)
    }

    fn template(&mut self, heap: &mut Heap, recorder: &mut Recorder, term: Cell) -> Cell {
        let mut roots = heap.variables(term);
        self.occurrences.extend(roots.iter().map(|variable| variable.address()));
        let stand_in = heap.open(Functor::new(atoms::BODY, roots.len() + 1));
        heap.cells.extend(roots.iter().chain([&Cell::NIL]));
        roots.push(term);
        recorder.record(heap, &roots);
        self.templates.push((stand_in, recorder.cells.clone()));
        stand_in
    }
}
