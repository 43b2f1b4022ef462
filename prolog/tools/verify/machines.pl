% Puts a generated program on a machine, in a job, and finds the outcomes of its queries. A machine is
%
%     level(N)         the kernel, or N stacked tuned interpreters
%     definition       the definition
%     extended(Way)    one of those with the extensions, to which the program comes as a user's text; the Way
%                      `hot` is level 0, once the program has run so often that its hooks are specialised
%
% An outcome is a list with an instance of a template for each answer, and then threw(Ball), or raised(Formal) for
% an error. That of a query that passes its limit on inferences is [endless].

:- module(verify_machines,
          [outcomes/4, solved_on/2, with_setup/2, outcome/4, use_extensions/1, use_way/2, consult_terms/3]).

:- use_module(hornstrap(definition/resolution)).
:- use_module(hornstrap(extending/extension_files)).
:- use_module(hornstrap(syntax/operators)).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/settings)).
:- use_module(opinions/control).
:- use_module(corpus).

:- meta_predicate
    with_setup(+, 0),
    outcome(0, +, +, -),
    limited_outcome(0, +, +, -).

:- dynamic(least_level/1).

%!  outcomes(+Machine, +Setup, +Questions, -Outcomes) is det.
%
%   Outcomes are those of Questions, in turn, after Setup. A question is asked(Query, Template, Limit). None is asked
%   after one that is endless.

outcomes(Machine, Setup, Questions, Outcomes) :-
    (   Machine = extended(Way)
    ->  use_way(Way, Level),
        consult_terms(Setup, Level, none),
        forall(( Way == hot, runs_to_get_hot(Runs), between(1, Runs, _) ), outcomes_on(Questions, extended(Level), _)),
        outcomes_on(Questions, extended(Level), Outcomes),
        consult_terms([], Level, none)
    ;   with_setup(Setup, outcomes_on(Questions, Machine, Outcomes))
    ).

% A predicate is specialised after 20 calls for each clause, and a generated one has at most three.
runs_to_get_hot(62).

outcomes_on([], _, []).
outcomes_on([asked(Query, Template, Limit)|Questions], Machine, [Outcome|Outcomes]) :-
    limited_outcome(solved_on(Machine, Query), Template, Limit, Outcome),
    (   Outcome == [endless]
    ->  Outcomes = []
    ;   outcomes_on(Questions, Machine, Outcomes)
    ).

%!  solved_on(+Machine, +Goal) is nondet.
%
%   Machine solves Goal, which belongs to `user`.

solved_on(level(Level), Goal) :-
    solve_plainly(Level, Goal).
solved_on(definition, Goal) :-
    by_definition(Goal).
solved_on(extended(Level), Goal) :-
    solve_at_level(Level, Goal).

%!  outcome(:Goal, +Template, +Limit, -Outcome) is semidet.
%
%   Outcome is that of Goal on the kernel. Fails if that takes more than Limit inferences.

outcome(Goal, Template, Limit, Outcome) :-
    limited_outcome(Goal, Template, Limit, Found),
    Found \== [endless],
    Outcome = Found.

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

%!  use_extensions(+Names) is det.
%
%   Does what `--with` does.

use_extensions(Names) :-
    forall(member(Name, Names), load_extension(Name, '')),
    once(setting(level, Level)),
    assertz(least_level(Level)).

%!  use_way(+Way, -Level) is det.
%
%   Does what `--level N` does for the Way level(N), and `--definition` for `definition`. Level is the one that is then
%   in force, which an extension may have raised.

use_way(Way, Level) :-
    least_level(Least),
    (   ( Way = level(Asked) ; Way-Asked = hot-0 )
    ->  set_setting(definition, false)
    ;   Asked = 1,
        set_setting(definition, true)
    ),
    Level is max(Asked, Least),
    set_setting(level, Level).

%!  consult_terms(+Terms, +Level, +Answers) is det.
%
%   Loads the text of Terms as a user's file, in place of the last. It has one term a line and no operators, so that
%   it means the same in the notation of any extension that still reads standard text.

consult_terms(Terms, Level, Answers) :-
    with_output_to(atom(Text), forall(member(Term, Terms), put_plainly(Term))),
    '$open'(Text, text, false, Stream),
    once(load_stream(Stream, load(program, user, Level, Answers))),
    '$close'(Stream, _).

put_plainly(Term) :-
    term_variables(Term, Variables),
    foldl(plain_name, Variables, Names, 1, _),
    write_term(Term, [quoted(true), ignore_ops(true), variable_names(Names)]),
    write(' .\n').

plain_name(Variable, Name = Variable, Number, Next) :-
    atom_concat('_', Number, Name),
    Next is Number + 1.
