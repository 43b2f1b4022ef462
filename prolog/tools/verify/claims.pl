% A law is a generator of claims, and a claim is a small program with what its queries must give:
%
%     claim(Machines, Setup, Tests)     each of Tests holds, in turn, on each machine, after Setup
%     gives(Query, Template, Outcome)   a test
%
% Machines is `kernel`, `all`, or a list. Setup is a list of clauses, grammar rules and directives. An outcome is a
% list with an instance of Template for each answer, and then threw(Ball), or raised(Formal) for an error.
% An outcome that is left unbound is whatever the first machine gives.
%
% So what a broken law prints is exactly what was run. All of this runs in a job: see law_checks.pl.

:- module(verify_claims,
          [ law/4, claim//2, row/2, note_laws/1, note_cases/4, note_rows/1, note_shrunk/2, holds/2, program_tests/3, with_setup/2,
            outcome/4, resolved/2
          ]).

:- use_module(hornstrap(syntax/operators)).
:- use_module(hornstrap(system/levels)).
:- use_module(generators/choices).
:- use_module(generators/shrinking).
:- use_module(opinions/control).
:- use_module(corpus).
:- use_module(jobs).

:- meta_predicate
    case_verdict(3, +, -, -),
    note_smallest(3, +),
    limited_outcome(0, +, +, -),
    outcome(0, +, +, -),
    note_shrunk(3, +),
    with_setup(+, 0),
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
        CaseSeed is Seed * 100003 + Case,
        seeded(CaseSeed, Source),
        case_verdict(claim(Law), Source, Choices, Verdict),
        is_breach(Verdict)
    ->  note_smallest(claim(Law), Choices-Verdict)
    ;   true
    ).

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
    note_smallest(Generator, Choices-Breach).

% The first breach is noted too, in case the job does not survive the shrinking.
note_smallest(Generator, Choices-Breach) :-
    note(Breach),
    shrinking_budget(Budget),
    shrunk(breaks(Generator), Budget, Choices-Breach, _-Smallest),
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
    verdict(Machines, expected, Setup, Tests, Verdict).

machines(kernel, [level(0)]).
machines(all, [level(0), level(1)]).
machines([Machine|Machines], [Machine|Machines]).

% Source names where the outcomes of Tests came from.
verdict([], _, _, _, holds).
verdict([Machine|Machines], Source0, Setup, Tests, Verdict) :-
    (   Tests = [gives(_, _, Outcome)|_],
        var(Outcome)
    ->  Source = Machine
    ;   Source = Source0
    ),
    with_setup(Setup, tests_verdict(Tests, [], Machine, Found)),
    (   Found == holds
    ->  verdict(Machines, Source, Setup, Tests, Verdict)
    ;   Found = differs(Queries, Template, Expected0, Other0)
    ->  maplist(maplist(finite), [Expected0, Other0], [Expected, Other]),
        Verdict = breach(Setup, Queries, Template, Source-Expected, Machine-Other)
    ;   Verdict = Found
    ).

tests_verdict([], _, _, holds).
tests_verdict([gives(Query, Template, Expected)|Tests], Earlier, Machine, Verdict) :-
    (   var(Expected),
        Machine == level(0)
    ->  affordable_cost(Limit)
    ;   endless_cost(Limit)
    ),
    limited_outcome(solved_on(Machine, Query), Template, Limit, Found),
    (   var(Expected),
        Found == [endless]
    ->  Verdict = discarded
    ;   (   var(Expected)
        ->  Expected = Found
        ;   Expected =@= Found
        )
    ->  tests_verdict(Tests, [Query|Earlier], Machine, Verdict)
    ;   reverse([Query|Earlier], Queries),
        Verdict = differs(Queries, Template, Expected, Found)
    ).

solved_on(level(Level), Goal) :-
    solve_plainly(Level, Goal).

finite(Term, Finite) :-
    (   acyclic_term(Term)
    ->  Finite = Term
    ;   Finite = 'a cyclic term'
    ).

%!  outcome(+Goal, +Template, +Limit, -Outcome) is semidet.
%
%   Outcome is that of Goal on the kernel. Fails if that takes more than Limit inferences.

outcome(Goal, Template, Limit, Outcome) :-
    limited_outcome(Goal, Template, Limit, Outcome),
    Outcome \== [endless].

limited_outcome(Goal, Template, Limit, Outcome) :-
    call_with_inference_limit(findall(Item, outcome_item(Goal, Template, Item), Items), Limit, Result),
    (   Result == inference_limit_exceeded
    ->  Outcome = [endless]
    ;   Outcome = Items
    ).

outcome_item(Goal, Template, Item) :-
    catch(( call(Goal), copy_term_nat(Template, Item) ), Ball, true),
    (   var(Ball)
    ->  true
    ;   Ball = inference_limit_exceeded(_)
    ->  throw(Ball)
    ;   thrown_outcome(Ball, Item)
    ).

%!  with_setup(+Setup, :Goal) is semidet.
%
%   Calls Goal once, with the clauses, grammar rules and directives of Setup in force.

with_setup(Setup, Goal) :-
    maplist(set_up, Setup, Undoings),
    (   call(Goal)
    ->  maplist(undo, Undoings)
    ;   maplist(undo, Undoings),
        fail
    ).

set_up(Term, Undoing) :-
    (   Term = (:- op(Priority, Type, Name))
    ->  op(Priority, Type, Name),
        Undoing = operators
    ;   Term = (:- set_prolog_flag(Flag, Value))
    ->  current_prolog_flag(Flag, Old),
        set_prolog_flag(Flag, Value),
        Undoing = flag(Flag, Old)
    ;   Term = (:- Directive),
        Directive \= dynamic(_)
    ->  call(Directive),
        Undoing = nothing
    ;   Term = (_ --> _)
    ->  expand_term(Term, Clause),
        set_up(Clause, Undoing)
    ;   store_term(Term, Indicator),
        Undoing = predicate(Indicator)
    ).

undo(nothing).
undo(operators) :-
    forget_operators(user).
undo(flag(Flag, Value)) :-
    set_prolog_flag(Flag, Value).
undo(predicate(Name/Arity)) :-
    '$declare'(Name, Arity, undefined).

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
    exclude(is_continuation_in(Query), Variables, Template).

is_continuation_in(Query, Variable) :-
    sub_term(Part, Query),
    nonvar(Part),
    Part = reset(_, _, Continuation),
    Continuation == Variable.

%!  resolved(:Goal, -Flat) is det.
%
%   Flat is the name by which a query calls a Goal that is not public.

resolved(Flat, Flat).
