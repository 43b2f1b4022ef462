//! Finds routes in Prolog, over distances that Rust holds. Run it with `cargo run --example routes`.

use std::collections::HashMap;

use hornstrap::{Error, Prolog, Term};

const RULES: &str = "
    route(Place, Place, [Place], 0).
    route(From, To, [From|Places], Length) :-
        roads(From, Roads),
        member(road(Next, First), Roads),
        route(Next, To, Places, Rest),
        Length is First + Rest.
";

fn report() -> Result<String, Error> {
    let map = HashMap::from([("the mill", vec![("the ford", 2), ("the inn", 7)]), ("the ford", vec![("the inn", 3)])]);
    let mut prolog = Prolog::builder().memory_limit(64 << 20).capture_output().build();

    // roads(+Place, -Roads) is a Rust function. It fails for a place with no road out.
    prolog.define("roads", move |[place]| {
        let road = |&(next, length): &(&str, i64)| Term::compound("road", [next.into(), length.into()]);
        Ok(place.as_atom().and_then(|name| map.get(name)).map(|roads| [Term::list(roads.iter().map(road))]))
    })?;
    prolog.consult("routes", RULES)?;

    // Values go in as terms, so they need no quoting. Answers are computed one at a time.
    let mut report = String::new();
    let ends = [("From", Term::atom("the mill")), ("To", Term::atom("the inn"))];
    for answer in prolog.query_with("route(From, To, Places, Length)", ends) {
        let answer = answer?;
        let places: Vec<&str> = answer["Places"].as_list().into_iter().flatten().filter_map(Term::as_atom).collect();
        report += &format!("{} km: {}\n", answer["Length"], places.join(", "));
    }

    // An error is a value, and the output before it is kept.
    let first = prolog.query("write(leaving), throw(lost(1))").next();
    if let Some(Err(Error::Exception { ball, .. })) = first {
        report += &format!("{}, then {ball}\n", prolog.take_output());
    }
    Ok(report)
}

fn main() -> Result<(), Error> {
    print!("{}", report()?);
    Ok(())
}

#[test]
fn the_report_has_both_routes_and_the_error() {
    let expected = "5 km: the mill, the ford, the inn\n7 km: the mill, the inn\nleaving, then lost(1)\n";
    assert_eq!(report().unwrap(), expected);
}
