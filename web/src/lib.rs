//! The embedding API and the command line, as `api/hornstrap.ts` calls them.

mod files;
mod host;
mod terms;

use hornstrap::{Answer, Answers, Error, Prolog, Term};
use js_sys::Array;
use self_cell::{MutBorrow, self_cell};
use wasm_bindgen::prelude::*;

use host::Host;
use terms::{built, flattened};

self_cell!(
    struct Query {
        owner: MutBorrow<Prolog>,
        #[covariant]
        dependent: Answers,
    }
);

/// A machine is either idle or held by its open query.
#[wasm_bindgen]
pub struct Machine {
    idle: Option<Prolog>,
    open: Option<Query>,
}

#[wasm_bindgen]
impl Machine {
    #[wasm_bindgen(constructor)]
    pub fn new(host: &Host, level: u8, definition: bool, iso: bool, memory_limit: usize) -> Self {
        let builder = Prolog::builder().level(level).definition(definition).iso(iso).memory_limit(memory_limit);
        Self { idle: Some(builder.write_answers().build_on(host.platform())), open: None }
    }

    pub fn consult(&mut self, name: &str, text: &str) -> Result<(), Array> {
        self.close();
        self.idle.as_mut().map_or(Ok(()), |prolog| prolog.consult(name, text)).map_err(failure)
    }

    /// Opens a query. `values` is a list, with a value for each of the names.
    pub fn open(&mut self, text: &str, names: Vec<String>, values: Vec<JsValue>) -> Result<(), Array> {
        let values = built(&values).ok_or_else(|| failure(Error::Unrepresentable))?;
        let pairs = names.iter().map(String::as_str).zip(values.as_list().unwrap_or_default().into_iter().cloned());
        self.close();
        let open = |prolog| Query::new(MutBorrow::new(prolog), |owner| owner.borrow_mut().query_with(text, pairs));
        self.open = self.idle.take().map(open);
        Ok(())
    }

    /// The next answer of the open query, as `[text, is last, names, [values, constraints]]`.
    pub fn answer(&mut self) -> Result<Option<Array>, Array> {
        let Some(query) = &mut self.open else { return Ok(None) };
        let (answer, (_, most_left)) = query.with_dependent_mut(|_, answers| (answers.next(), answers.size_hint()));
        Ok(answer.transpose().map_err(failure)?.map(|answer| parts(&answer, most_left == Some(0))))
    }

    /// Cuts the open query, if there is one.
    pub fn close(&mut self) {
        if let Some(query) = self.open.take() {
            self.idle = Some(query.into_owner().into_inner());
        }
    }
}

fn parts(answer: &Answer, is_last: bool) -> Array {
    let names: Array = answer.bindings().map(|(name, _)| JsValue::from(name)).collect();
    let values = Term::list(answer.bindings().map(|(_, value)| value.clone()));
    let terms = Term::list([values, Term::list(answer.constraints().iter().cloned())]);
    Array::of4(&answer.text().into(), &is_last.into(), &names, &flattened(&terms))
}

/// An error as `[kind, message, ball or status]`.
fn failure(error: Error) -> Array {
    let (kind, detail) = match &error {
        Error::Exception { ball, .. } => ("exception", flattened(ball).into()),
        Error::Load(_) => ("load", JsValue::UNDEFINED),
        Error::Halt(status) => ("halt", (*status).into()),
        _ => ("other", JsValue::UNDEFINED),
    };
    Array::of3(&kind.into(), &error.to_string().into(), &detail)
}
