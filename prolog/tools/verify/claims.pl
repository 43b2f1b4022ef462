% A law is a generator of claims, and a claim is a small program with what its queries must give:
%
%     claim(Machines, Setup, Tests)     each of Tests holds, in turn, on each machine, after Setup
%     gives(Query, Template, Outcome)   a test
%
% Machines is `kernel`, `all`, or a list of those of machines.pl, which also says what an outcome is. Setup is a list of
% clauses, grammar rules and directives. The machine within(Limit) is the kernel, for a long test.
% Outcomes that are left unbound are whatever the first machine gives.
%
% So what a broken law prints is exactly what was run. All of this runs in a job: see law_checks.pl.

:- module(verify_claims,
          [ law/4, claim//2, row/2, note_laws/1, note_cases/4, note_rows/1, note_shrunk/2, note_smallest/2,
            case_source/3, affordable_outcomes/3, found_outcomes/4, holds/2, program_tests/3, observed_goal/4,
            resolved/2
          ]).

:- use_module(generators/choices).
:- use_module(generators/programs).
:- use_module(generators/shrinking).
:- use_module(jobs).
:- use_module(machines).

:- meta_predicate
    note_shrunk(3, +),
    note_smallest(3, +),
    breaks(3, +, -, -),
    case_verdict(3, +, -, -),
    resolved(0, -).

%!  law(?Check, ?Law, ?Cases, ?Statement) is nondet.
%
%   Law belongs to Check. Plain `verify` generates so many Cases of it, or Cases is `table`.

:- multifile(law/4).

%!  claim(+Law, -Claim)// is semidet.
%
%   Generates a Claim of Law. Fails to discard a case.

:- multifile(claim//2).

%!  row(+Law, -Claim) is nondet.
%
%   Claim is in the table of Law.

:- multifile(row/2).

% No test comes near this many inferences, so one that does is taken to loop.
endless_cost(4000000).

% A machine in Prolog takes some hundred times the kernel's inferences, so a dearer test than this is discarded.
affordable_cost(1500).

shrinking_budget(12000000).

%!  note_laws(+Check) is det.
%
%   Notes law(Law, Cases, Statement) for each law of Check.

note_laws(Check) :-
    forall(law(Check, Law, Cases, Statement), note(law(Law, Cases, Statement))).

%!  note_cases(+Law, +Seed, +First, +Last) is det.
%
%   Tries the cases First to Last of Law, until one fails. Notes tried(Case) before each, `discarded` after one that
%   showed nothing, and a breach. That is breach(Setup, Queries, Template, Name1-Outcome1, Name2-Outcome2).

note_cases(Law, Seed, First, Last) :-
    (   between(First, Last, Case),
        note(tried(Case)),
        case_source(Seed, Case, Source),
        case_verdict(claim(Law), Source, Choices, Verdict),
        is_breach(Verdict)
    ->  note_smallest(breaks(claim(Law)), Choices-Verdict)
    ;   true
    ).

%!  case_source(+Seed, +Case, -Source) is det.
%
%   Source gives the choices of the case with that number.

case_source(Seed, Case, Source) :-
    Own is Seed * 100003 + Case,
    seeded(Own, Source).

is_breach(Verdict) :-
    (   Verdict == discarded
    ->  note(discarded),
        fail
    ;   Verdict \== holds
    ).

%!  note_rows(+Law) is det.
%
%   As note_cases/4, for the table of Law.

note_rows(Law) :-
    (   call_nth(row(Law, Claim), Case),
        note(tried(Case)),
        verdict(Claim, Verdict),
        is_breach(Verdict)
    ->  note(Verdict)
    ;   true
    ).

%!  note_shrunk(:Generator, +Seed) is semidet.
%
%   Notes the smallest breach that comes from the claim of Seed. Fails if that claim holds.

note_shrunk(Generator, Seed) :-
    seeded(Seed, Source),
    breaks(Generator, Source, Choices, Breach),
    note_smallest(breaks(Generator), Choices-Breach).

%!  note_smallest(:Fails, +Example) is det.
%
%   Notes the breach of Example, in case the job does not survive what follows, and then what shrunk/4 makes of it.

note_smallest(Fails, Choices-Breach) :-
    note(Breach),
    shrinking_budget(Budget),
    shrunk(Fails, Budget, Choices-Breach, _-Smallest),
    note(Smallest).

breaks(Generator, Source, Choices, Breach) :-
    case_verdict(Generator, Source, Choices, Breach),
    Breach = breach(_, _, _, _, _).

case_verdict(Generator, Source, Choices, Verdict) :-
    (   generated(generated_claim(Generator, Claim), Source, Choices)
    ->  verdict(Claim, Verdict)
    ;   Verdict = discarded
    ).

generated_claim(Generator, Claim) -->
    call(Generator, Claim).

verdict(claim(Kind, Setup, Tests), Verdict) :-
    machines(Kind, Machines),
    (   Tests = [gives(_, _, Outcome)|_],
        var(Outcome)
    ->  Machines = [First|Others],
        (   affordable_outcomes(First, Setup, Tests)
        ->  machines_verdict(Others, First, Setup, Tests, Verdict)
        ;   Verdict = discarded
        )
    ;   machines_verdict(Machines, expected, Setup, Tests, Verdict)
    ).

machines(kernel, [level(0)]).
machines(all, [level(0), definition, level(1)]).
machines([Machine|Machines], [Machine|Machines]).

%!  affordable_outcomes(+Machine, +Setup, +Tests) is semidet.
%
%   Binds the outcomes of Tests to those on Machine. Fails if one is too dear to try on the others.

affordable_outcomes(Machine, Setup, Tests) :-
    (   Machine == level(0)
    ->  affordable_cost(Limit)
    ;   endless_cost(Limit)
    ),
    maplist(question(Limit), Tests, Questions, Outcomes),
    outcomes(Machine, Setup, Questions, Found),
    \+ ( member(Outcome, Found), Outcome == [endless] ),
    Outcomes = Found.

question(Limit, gives(Query, Template, Outcome), asked(Query, Template, Limit), Outcome).

%!  found_outcomes(+Machine, +Setup, +Tests, -Outcomes) is det.
%
%   Outcomes are those of Tests on Machine, as far as the first that is endless.

found_outcomes(Named, Setup, Tests, Outcomes) :-
    (   Named = within(Limit)
    ->  Machine = level(0)
    ;   Machine = Named,
        endless_cost(Limit)
    ),
    maplist(question(Limit), Tests, Questions, _),
    outcomes(Machine, Setup, Questions, Outcomes).

% Source names where the outcomes of Tests came from.
machines_verdict([], _, _, _, holds).
machines_verdict([Machine|Machines], Source, Setup, Tests, Verdict) :-
    found_outcomes(Machine, Setup, Tests, Outcomes),
    (   first_difference(Tests, Outcomes, Queries, Template, Expected0, Found0)
    ->  maplist(maplist(finite), [Expected0, Found0], [Expected, Found]),
        Verdict = breach(Setup, Queries, Template, Source-Expected, Machine-Found)
    ;   machines_verdict(Machines, Source, Setup, Tests, Verdict)
    ).

first_difference([gives(Query, Own, Wanted)|Tests], [Outcome|Outcomes], [Query|Queries], Template, Expected, Found) :-
    (   Wanted =@= Outcome
    ->  first_difference(Tests, Outcomes, Queries, Template, Expected, Found)
    ;   Queries-Template-Expected-Found = []-Own-Wanted-Outcome
    ).

finite(Term, Finite) :-
    (   acyclic_term(Term)
    ->  Finite = Term
    ;   Finite = 'a cyclic term'
    ).

%!  holds(+Query, -Test) is det.
%
%   Test says that Query has just one answer.

holds(Query, gives(Query, true, [true])).

%!  program_tests(+Terms, -Setup, -Tests) is det.
%
%   Tests ask for the variables of each `?-` among the Terms of a program, and leave the outcomes unbound.

program_tests(Terms, Setup, Tests) :-
    partition(subsumes_term((?- _)), Terms, Queries, Setup),
    maplist(query_test, Queries, Tests).

% A variable that stands for a goal or a continuation has a value that is each machine's own.
query_test((?- Query), gives(Query, Template, _)) :-
    term_variables(Query, Variables),
    exclude(is_goal_in(Query), Variables, Template).

is_goal_in(Query, Variable) :-
    sub_term(Part, Query),
    nonvar(Part),
    ( Part = reset(_, _, Goal) ; Part = call(Goal) ),
    Goal == Variable.

%!  observed_goal(+Goal, +Variables, -Setup, -Tests) is det.
%
%   Tests ask for the Variables of a Goal from program_goal//3, and then for what it has done to the database.

observed_goal(Goal, Variables, Setup, [gives(Goal, Template, _), gives(logged(X), X, _), gives(fact(X), X, _)]) :-
    fixed_clauses(Setup),
    term_variables(Variables, Template).

%!  resolved(:Goal, -Flat) is det.
%
%   Flat is the name by which a query calls a Goal that is not public.

resolved(Flat, Flat).
