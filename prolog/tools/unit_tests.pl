% Units of tests in a program: the clauses of test/1 and test/2 between begin_tests/1,2 and
% end_tests/1. test_runner.pl runs them.
%
% The other clauses of a unit are its helpers, and go into a module of its own. At the end of the
% unit, each test is stored as an ordinary clause, so that it is compiled and runs at any level.

:- module(unit_tests, [known_unit/4, known_test/6]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/loading/load_warnings)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/modules/namespaces)).

%!  known_unit(?Number, ?Name, ?Place, ?Options) is nondet.
%
%   A unit has been loaded. Options is Module:List, where Module is the one in which its goals run.

:- dynamic(known_unit/4).

%!  known_test(?Unit, ?Name, ?Place, ?Module, ?Options, ?Goal) is nondet.
%
%   The unit with the number Unit has a test, whose body is run by the flat Goal.

:- dynamic(known_test/6).

:- dynamic(open_unit/6).                        % Module, the module before it, Number, Name, Place, Options
:- dynamic(waiting_test/5).                     % Module, Name, Place, Options, Body
:- dynamic(unit_source/2).                      % Number, Source

declarations:declaration(begin_tests(Name), Load0, Load) :-
    begin_unit(Name, [], Load0, Load).
declarations:declaration(begin_tests(Name, Options), Load0, Load) :-
    begin_unit(Name, Options, Load0, Load).
declarations:declaration(end_tests(Name), Load0, Load) :-
    end_unit(Name, Load0, Load).

expanders:term_rule(units, Term, Module, Terms) :-
    open_unit(Module, _, _, Unit, Start, _),
    (   Term == end_of_file
    ->  report(error, Start, unmatched_directive(begin_tests, end_tests)),
        Terms = [(:- end_tests(Unit)), end_of_file]
    ;   test_clause(Term, Name, Given, Body),
        current_reading(File, _),
        current_point(_, Line),
        Place = at(File, Line, 1),
        catch(( checked_options(test_option, Given, Options),
                assertz(waiting_test(Module, Name, Place, Options, Body))
              ),
              error(Formal, _),
              report(error, Place, error(Formal, _))),
        Terms = []
    ).

source_files:unloading(Source) :-
    forall(retract(unit_source(Unit, Source)),
           ( retractall(known_unit(Unit, _, _, _)),
             retractall(known_test(Unit, _, _, _, _, _))
           )).

test_clause(Term, Name, Options, Body) :-
    (   Term = (Head :- Body)
    ->  nonvar(Head)
    ;   Head = Term,
        Body = true
    ),
    (   Head = test(Name)
    ->  Options = []
    ;   Head = test(Name, Options)
    ).

begin_unit(Name, Given, Load0, load(File, Module, Level, Answers)) :-
    Load0 = load(File, Current, Level, Answers),
    need(atom, Name, begin_tests/1),
    checked_options(unit_option, Given, Options),
    (   enclosing_module(Current, Found)
    ->  Outer = Found
    ;   Outer = Current
    ),
    '$statistic'(generation, Number),
    atom_concat(plunit_, Name, Usual),
    (   enclosing_module(Usual, _)
    ->  atomic_list_concat([Usual, '_', Number], Module)
    ;   Module = Usual
    ),
    directive_place(Load0, Place),
    current_source(Source),
    assertz(enclosing_module(Module, Outer)),
    assertz(open_unit(Module, Current, Number, Name, Place, Options)),
    assertz(unit_source(Number, Source)),
    switch_on(units, Module).

end_unit(Name, Load0, load(File, Current, Level, Answers)) :-
    Load0 = load(File, Module, Level, Answers),
    directive_place(Load0, End),
    (   retract(open_unit(Module, Current, Number, Opened, Place, Options))
    ->  (   Name == Opened
        ->  true
        ;   report(error, End, wrong_unit(Name, Opened))
        ),
        (   has_helpers(Module)
        ->  Home = Module
        ;   enclosing_module(Module, Home)
        ),
        assertz(known_unit(Number, Opened, Place, Home:Options)),
        forall(retract(waiting_test(Module, Test, At, TestOptions, Body)),
               store_test(Number, Test, At, TestOptions, Body, Module, load(File, Home, Level, Answers)))
    ;   report(error, End, unmatched_directive(end_tests, begin_tests)),
        Current = Module
    ).

has_helpers(Module) :-
    atom_concat(Module, :, Prefix),
    '$predicates'(Indicators),
    member(Flat/Arity, Indicators),
    '$find'(Flat, Prefix, 0, 0),
    (   is_bridge(Flat, Arity)
    ->  bridge_module(Flat, Arity, _)
    ;   true
    ),
    !.

store_test(Unit, Name, Place, Options, Body, Module, Load) :-
    Load = load(_, Home, _, _),
    Place = at(_, Line, _),
    note_point(Module, Line),
    '$statistic'(generation, Number),
    '$concat'(['test ', Number], Predicate),
    term_variables(Options, Variables),
    Head =.. [Predicate, Variables],
    catch(clause_expansion(Module, (Head :- Body), Clauses),
          Ball,
          ( report(error, Place, uncaught(Ball)),
            Clauses = []
          )),
    load_clauses(Clauses, Load),
    flat_goal(Home, Head, Goal),
    assertz(known_test(Unit, Name, Place, Home, Options, Goal)).

checked_options(Kind, Given, Options) :-
    option_list(Given, Written),
    maplist(checked_option(Kind), Written, Options).

option_list(Given, Options) :-
    (   is_list(Given)
    ->  Options = Given
    ;   Options = [Given]
    ).

checked_option(Kind, Written, Option) :-
    need(callable, Written, test/2),
    (   known_option(Kind, Written, Found)
    ->  Option = Found
    ;   raise(domain_error(Kind, Written), test/2)
    ).

known_option(Kind, Written, Option) :-
    (   shared_option(Written)
    ->  Option = Written
    ;   Kind == test_option,
        test_option(Written, Option)
    ).

shared_option(setup(_)).
shared_option(cleanup(_)).
shared_option(condition(_)).
shared_option(blocked(_)).
shared_option(sto(_)).

test_option(true, true(true)).
test_option(true(Check), true(Check)).
test_option(fail, fail).
test_option(false, fail).
test_option(throws(Ball), throws(Ball)).
test_option(error(Formal), throws(error(Formal, _))).
test_option(error(Formal, Context), throws(error(Formal, Context))).
test_option(nondet, nondet).
test_option(forall(Generator), forall(Generator)).
test_option(fixme(Reason), blocked(Reason)).
test_option(all(Comparison), all(Comparison)) :-
    is_comparison(Comparison).
test_option(set(Comparison), set(Comparison)) :-
    is_comparison(Comparison).
test_option(Comparison, true(Comparison)) :-
    is_comparison(Comparison).

is_comparison(Term) :-
    compound(Term),
    functor(Term, Name, 2),
    memberchk(Name, [==, =, =:=, =@=, \==, \=, =\=, <, >, =<, >=]).

messages:message(wrong_unit(Name, Opened)) -->
    ['this ends the unit ~q, but the one that is open is ~q'-[Name, Opened]].
