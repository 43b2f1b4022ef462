% The check `extension`: says what the extensions do to the answers of generated pure programs that end, and holds them
% to what they promise. It also tries the laws that they mean the same however they are run.

:- module(verify_extension_effect, [promise/2]).

:- use_module(hornstrap(extending/extension_files)).
:- use_module(hornstrap(extending/roles)).
:- use_module(generators/choices).
:- use_module(generators/programs).
:- use_module(claims).
:- use_module(jobs).
:- use_module(law_checks).
:- use_module(machines).

% A shipped extension keeps the order of the answers, unless it is named here.
keeps_only_answers(bottom_up).
keeps_only_answers(breadth_first).
keeps_only_answers(iterative_deepening).
keeps_only_answers(loop_check).

% change(Change, Words, Kept): a promise to keep one of Kept allows the Change.
change(reordered, 'the same set of answers', [answers]).
change(lost, 'answers lost', []).
change(added, 'answers added', []).
change(stopped, 'an error or no end', []).

verify:findings(extension, Subject, []) -->
    { Subject = subject(Image, _, Options),
      memberchk(with(Names), Options),
      memberchk(seed(Seed), Options),
      ( memberchk(full(true), Options) -> Cases = 400 ; Cases = 80 ),
      Bound is 100000000 + 1000000 * Cases,
      run_goal(Image, ( use_extensions(Names), note_changes(Seed, Cases) ), Bound, Run),
      Run = ran(_, _, _, Notes, _, _),
      findall(Change-Breach, smallest_example(Notes, Change, Breach), Examples),
      pairs_keys(Examples, Changes),
      effect(Changes, Effect, Words),
      aggregate_all(count, member(compared, Notes), Count),
      ( memberchk(level(Level), Notes) -> true ; Level = 0 ),
      promise(Options, Promise)
    },
    [ summary('~w, on ~d pure programs at level ~d', [Words, Count, Level]),
      figure(effect, Effect), figure(changes, Changes), figure(promise, Promise), figure(programs, Count),
      figure(level, Level)
    ],
    succeeded('running pure programs with the extension', Run),
    foldl(example(Promise), Examples),
    laws_found(extension, Subject).

%!  promise(+Options, -Promise) is det.
%
%   The extensions must keep the `order` of the answers, the set of the `answers`, or `nothing`.

promise(Options, Promise) :-
    memberchk(with(Names), Options),
    (   memberchk(keeps([Asked]), Options)
    ->  Promise = Asked
    ;   \+ maplist(is_shipped, Names)
    ->  Promise = nothing
    ;   member(Name, Names),
        keeps_only_answers(Name)
    ->  Promise = answers
    ;   Promise = order
    ).

is_shipped(Name) :-
    atomic_list_concat(['extensions/', Name, '.pl'], Path),
    '$open'(Path, resource, false, Stream),
    '$close'(Stream, _).

smallest_example(Notes, Change, Breach) :-
    change(Change, _, _),
    findall(Found, member(changed(Change, Found), Notes), Breaches),
    last(Breaches, Breach).

effect(Changes, Effect, Words) :-
    exclude(==(reordered), Changes, Graver),
    (   Changes == []
    ->  Effect-Words = same_order-'the same answers in the same order'
    ;   Graver == []
    ->  Effect = same_answers,
        change(reordered, Words, _)
    ;   Graver = [Effect|_],
        findall(Own, ( member(Change, Graver), change(Change, Own, _) ), All),
        atomic_list_concat(All, ', ', Words)
    ).

% An example is a problem if it breaks the promise, and otherwise a remark.
example(Promise, Change-Breach, Findings, Rest) :-
    change(Change, Words, Kept),
    breach_lines(Breach, Lines, []),
    (   memberchk(Promise, [nothing|Kept])
    ->  findall(remark(Format, Arguments),
                member(problem(Format, Arguments), [problem('~w, as in', [Words])|Lines]),
                Findings,
                Rest)
    ;   append([problem('it should keep the ~w, but gives ~w, as in', [Promise, Words])|Lines], Rest, Findings)
    ).

% The rest runs in the job.

verify_claims:law(extension, as_defined, 40, 'the compiled hooks give what the definition gives with the hooks').
verify_claims:law(extension, specialised, 12, 'the specialised hooks give what the definition gives with the hooks').

verify_claims:claim(Law, claim([extended(definition)|Others], Setup, Tests)) -->
    { memberchk(Law-Others, [as_defined-[extended(level(0)), extended(level(1))], specialised-[extended(hot)]]) },
    some_of([cut, exceptions, first_solution, closures, arithmetic], Impure),
    hooked_program(Impure, Setup, Tests),
    { copy_term(Tests, Plain),
      affordable_outcomes(level(0), Setup, Plain)
    }.

% The programs use any functor for which there is a unification hook, unless it bears the name of an extension.
hooked_program(Others, Setup, Tests) -->
    { findall(functor(Functor), ( hook(unification(Functor), _, _), \+ is_own(Functor) ), Features, Others) },
    program(Features, Terms),
    { program_tests(Terms, Setup, Tests) }.

is_own(Name/_) :-
    extension_module(Name, _).

note_changes(Seed, Cases) :-
    use_way(level(0), Level),
    note(level(Level)),
    numlist(1, Cases, Numbers),
    foldl(note_case(Seed), Numbers, [], _).

% Once a query has not ended, no more are tried, since each would take as long.
note_case(Seed, Case, Known0, Known) :-
    case_source(Seed, Case, Source),
    (   \+ memberchk(stopped, Known0),
        case_changes(Source, Choices, Changes)
    ->  note(compared),
        foldl(note_new_change(Choices), Changes, Known0, Known)
    ;   Known = Known0
    ).

note_new_change(Choices, Example, Known0, Known) :-
    Example = changed(Change, _),
    (   memberchk(Change, Known0)
    ->  Known = Known0
    ;   note_smallest(has_change(Change), Choices-Example),
        Known = [Change|Known0]
    ).

has_change(Change, Source, Choices, changed(Change, Breach)) :-
    case_changes(Source, Choices, Changes),
    memberchk(changed(Change, Breach), Changes).

case_changes(Source, Choices, Changes) :-
    generated(hooked_program([], Setup, Tests), Source, Choices),
    affordable_outcomes(level(0), Setup, Tests),
    found_outcomes(extended(level(0)), Setup, Tests, Outcomes),
    findall(changed(Change, breach(Setup, [Query], Template, without-Plain, with-Extended)),
            ( nth1(Index, Outcomes, Extended),
              nth1(Index, Tests, gives(Query, Template, Plain)),
              outcome_change(Plain, Extended, Change)
            ),
            Changes).

% An answer is not lost if a more general one is still there.
outcome_change(Plain, Extended, Change) :-
    Plain \=@= Extended,
    partition(is_list, Extended, Answers, Others),
    (   Others \== []
    ->  Change = stopped
    ;   has_more(Plain, Answers)
    ->  ( Change = lost ; has_more(Answers, Plain), Change = added )
    ;   has_more(Answers, Plain)
    ->  Change = added
    ;   Change = reordered
    ).

has_more(Answers, Others) :-
    member(Answer, Answers),
    \+ ( member(Other, Others), subsumes_term(Other, Answer) ),
    !.
