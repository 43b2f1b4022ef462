% Compiles rules to clauses, by the refined operational semantics. A call makes its constraint
% active, and that tries its occurrences in order, each of them a predicate. An occurrence has a loop
% over the candidates for each partner, one inside the other. The rule
%
%     gcd(N) \ gcd(M) <=> N =< M | Rest is M mod N, gcd(Rest).
%
% gives, with gcd(N) active as its third occurrence, in outline:
%
%     'gcd/1 #3'(Active, Store) :-
%         Active holds gcd(N), Candidates are the gcd/1 in Store,
%         'gcd/1 #3.1'(Candidates, Active, Store, N).
%
%     'gcd/1 #3.1'([], Active, Store, _) :- 'gcd/1 #4'(Active, Store).
%     'gcd/1 #3.1'([Partner|Others], Active, Store, N) :-
%         Partner holds gcd(M),
%         (   Partner is alive and is not Active, N =< M
%         ->  remove Partner, store Active, Rest is M mod N, gcd(Rest),
%             ( Active is alive -> 'gcd/1 #3.1'(Others, Active, Store, N) ; true )
%         ;   'gcd/1 #3.1'(Others, Active, Store, N)
%         ).
%
% The active constraint is stored as late as can be: before a body that may see it, or after its last
% occurrence. One that is removed first never touches the store.

:- module(chr_compiler, [program_clauses/3]).

:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(guards).
:- use_module(occurrences).
:- use_module(store).
:- use_module(suspensions).
:- use_module(types).

:- meta_predicate(runtime(0, ?, ?)).

%!  program_clauses(+Items, +Module, -Clauses) is det.
%
%   Clauses, when loaded into Module, run the program that has the Items of notation.pl.

program_clauses(Items, Module, Clauses) :-
    findall(Indicator, member(constraint(Indicator, _), Items), Declared),
    list_to_set(Declared, Indicators),
    include(subsumes_term(rule(_, _, _, _)), Items, Rules),
    maplist(occurrences(Rules), Indicators, Occurrences),
    foldl(table_of(Items, Rules, Occurrences, Module), Indicators, Tables, 1, _),
    (   Indicators = [First|_]
    ->  predicate_name(First, [' store'], Name),
        flat_name(Module, Name, 2, StoreName),
        empty_store(Tables, Clock, Store),
        Description =.. [Name, Clock, Module-Store],
        Program = program(Items, StoreName, Tables),
        foldl(constraint_clauses(Program), Indicators, Occurrences, Rest, []),
        Clauses = [Description|Rest]
    ;   Clauses = []
    ).

predicate_name(Name/Arity, Suffixes, Atom) :-
    atomic_list_concat([Name, /, Arity|Suffixes], Atom).

% A constraint has an index for each set of arguments by which a step looks it up. It watches those
% arguments, and the others that are tested, unless they are declared to be ground.
table_of(Items, Rules, Occurrences, Module, Indicator, Table, Number, Next) :-
    Table = about(Indicator, kind(Number, Wake), Watched, Shapes),
    predicate_name(Indicator, [' woken'], Name),
    flat_name(Module, Name, 1, Wake),
    findall(Shape, key_shape(Occurrences, Indicator, Shape), AllShapes),
    sort(AllShapes, Shapes),
    memberchk(constraint(Indicator, Arguments), Items),
    findall(Position,
            ( tested_position(Rules, Indicator, Position),
              \+ nth1(Position, Arguments, (+)-_)
            ),
            Tested),
    append([Tested|Shapes], Positions),
    sort(Positions, Watched),
    Next is Number + 1.

key_shape(Occurrences, Name/Arity, Shape) :-
    member(OfOne, Occurrences),
    member(occurrence(_, _, [_|Partners]), OfOne),
    member(step(_, _, Constraint, Key, _), Partners),
    functor(Constraint, Name, Arity),
    Key \== [],
    pairs_keys(Key, Shape).

% The last setting counts, and to optimise is not to debug.
program_option(program(Items, _, _), Name, Value) :-
    foldl(set_option(Name), Items, on, Value).

set_option(Name, Item, Value0, Value) :-
    (   Item = option(Name, Set)
    ->  Value = Set
    ;   Name == debug,
        Item = option(optimize, Level),
        Level \== off
    ->  Value = off
    ;   Value = Value0
    ).

% The clauses of one constraint.

constraint_clauses(Program, Name/Arity, Occurrences) -->
    { functor(Constraint, Name, Arity),
      Program = program(_, StoreName, _),
      occurrence_goal(Name/Arity, 1, Active, Store, First),
      predicate_name(Name/Arity, [' woken'], WakeName),
      Wake =.. [WakeName, Active],
      suspension(New, _, _, Constraint),
      runtime(program_store(StoreName, Store), [FindStore], []),
      type_checks(Program, Constraint, Call, [FindStore, Active = New, First])
    },
    clause_of(Constraint, Call),
    clause_of(Wake, [FindStore, First]),
    occurrences_clauses(Occurrences, 1, Constraint, Program).

type_checks(Program, Constraint) -->
    (   { program_option(Program, debug, on),
          Program = program(Items, _, _),
          functor(Constraint, Name, Arity),
          memberchk(constraint(Name/Arity, Arguments), Items),
          pairs_values(Arguments, Types),
          \+ maplist(==(any), Types)
        }
    ->  { include(subsumes_term(type(_, _)), Items, Definitions) },
        runtime(check_types(Constraint, Types, Definitions))
    ;   []
    ).

occurrence_goal(Indicator, Number, Active, Store, Goal) :-
    predicate_name(Indicator, [' #', Number], Name),
    Goal =.. [Name, Active, Store].

occurrences_clauses([], Number, Constraint, Program) -->
    { functor(Constraint, Name, Arity),
      occurrence_goal(Name/Arity, Number, Active, Store, Head),
      storing(Program, Store, Constraint, Active, Goals, [])
    },
    clause_of(Head, Goals).
occurrences_clauses([Occurrence|Occurrences], Number, Constraint, Program) -->
    { functor(Constraint, Name, Arity),
      Next is Number + 1,
      occurrence_goal(Name/Arity, Number, Active, Store, Head),
      occurrence_goal(Name/Arity, Next, Active, Store, Otherwise),
      Occurrence = occurrence(_, _, Steps),
      maplist(step_match, Steps, Matches),
      Matches = [match(_, Active, _, _, _)|_],
      firing(Occurrence, Matches, Program, Store, Firing),
      loops(Matches, [], Program, Store, Loops)
    },
    loop_clauses(Loops, Head, Otherwise, [Active, Store], Firing),
    occurrences_clauses(Occurrences, Next, Constraint, Program).

% Finding partners. Each step has a match(Step, Suspension, Id, State, Retry), in which the goal
% Retry goes on to the step's next candidate, and a loop(Lookup, Candidates, Match, Tests).

step_match(Step, match(Step, _, _, _, _)).

loops([], _, _, _, []).
loops([Match|Matches], Earlier, Program, Store, [loop(Lookup, Candidates, Match, Tests)|Loops]) :-
    Match = match(step(_, _, Constraint, Key, HeadTests), _, Id, State, _),
    (   Earlier == []
    ->  Lookup = [],
        Tests = HeadTests
    ;   lookup(Program, Store, Constraint, Key, Candidates, Lookup, []),
        foldl(distinct_from(Constraint, Id), Earlier, Distinct, HeadTests),
        Tests = [var(State)|Distinct]
    ),
    loops(Matches, [Match|Earlier], Program, Store, Loops).

lookup(Program, Store, Constraint, Key, Candidates) -->
    table(Program, Store, Constraint, Table, Shapes),
    (   { Key == [] }
    ->  runtime(all_candidates(Table, Candidates))
    ;   { pairs_keys_values(Key, Shape, Values),
          once(nth1(Index, Shapes, Shape))
        },
        runtime(candidates(Table, Index, Values, Candidates))
    ).

table(program(_, _, Tables), Store, Constraint, Table, Shapes) -->
    { functor(Constraint, Name, Arity),
      memberchk(about(Name/Arity, kind(Number, _), _, Shapes), Tables)
    },
    ['$arg'(Number, Store, Table)].

distinct_from(Constraint, Id, match(step(_, _, Other, _, _), _, OtherId, _, _)) -->
    (   { same_functor(Constraint, Other) }
    ->  [Id \== OtherId]
    ;   []
    ).

% Head is that of the clause which tries one candidate, and Retry tries the next. An inner loop is
% passed the variables that it needs, and Carried, those that it needs to call Retry.
loop_clauses([loop(_, _, Match, Tests)|Loops], Head, Retry, Carried0, Firing) -->
    { Match = match(step(_, _, Constraint, _, _), Suspension, Id, State, Retry),
      suspension(Form, Id, State, Constraint)
    },
    (   { Loops = [loop(Lookup, Candidates, match(_, Partner, _, _, _), _)|_] }
    ->  { term_variables(Suspension-Form-Tests, Bound),
          needed_variables(Loops, Firing, Needed),
          include(is_among([State|Needed]), Bound, Passed),
          term_variables(Carried0-Retry-Passed, Carried),
          inner_name(Head, Name),
          maplist(loop_goal(Name, Carried), [Candidates, [], [Partner|Others], Others], [Enter, End, Try, Next]),
          append(Lookup, [Enter], Then),
          branch(Tests, Then, Retry, Branch)
        },
        clause_of(Head, [Suspension = Form, Branch]),
        [(End :- Retry)],
        loop_clauses(Loops, Try, Next, Carried, Firing)
    ;   { Firing = firing(Conditions, Actions, Matches),
          append(Tests, Conditions, If),
          going_on(Matches, Then0, []),
          append(Actions, Then0, Then),
          branch(If, Then, Retry, Branch)
        },
        clause_of(Head, [Suspension = Form, Branch])
    ).

needed_variables(Loops, firing(Conditions, Actions, _), Variables) :-
    term_variables(Loops-Conditions-Actions, Variables).

inner_name(Head, Name) :-
    functor(Head, Outer, _),
    atom_concat(Outer, '.1', Name).

loop_goal(Name, Carried, Candidates, Goal) :-
    Goal =.. [Name, Candidates|Carried].

% Applying a rule, once its heads are matched: firing(Conditions, Actions, Matches).

firing(occurrence(Number, Rule, _), Matches, Program, Store, firing(If, Then, Matches)) :-
    Rule = rule(Name, Heads, Guard, Body),
    Program = program(Items, _, _),
    Matches = [match(step(_, Fate, Constraint, _, _), Active, _, _, _)|_],
    sort(1, @<, Matches, InOrder),
    program_option(Program, check_guard_bindings, Check),
    asking_guard(Check, Guard, Heads, Items, Asking),
    phrase(( history(novel, Number, InOrder),
             [Asking]
           ),
           If),
    phrase(( tracing(Program, Number, Name, InOrder),
             foldl(removing(Program, Store), Matches),
             (   { Fate == kept }
             ->  storing(Program, Store, Constraint, Active)
             ;   []
             ),
             history(noted, Number, InOrder),
             [Body]
           ),
           Then).

% A rule that removes nothing would fire again on the same constraints, but for its history.
history(Use, Number, Matches) -->
    (   { maplist(kept_suspension, Matches, Suspensions) }
    ->  (   { Use == novel }
        ->  runtime(is_novel(Number, Suspensions))
        ;   runtime(note_firing(Number, Suspensions))
        )
    ;   []
    ).

kept_suspension(match(step(_, kept, _, _, _), Suspension, _, _, _), Suspension).

removing(Program, Store, match(step(_, Fate, Constraint, _, _), Suspension, _, _, _)) -->
    (   { Fate == removed }
    ->  table(Program, Store, Constraint, Table, _),
        runtime(remove(Table, Suspension))
    ;   []
    ).

storing(Program, Store, Constraint, Suspension) -->
    table(Program, Store, Constraint, Table, _),
    runtime(store(Table, Suspension)).

tracing(Program, Number, Name, Matches) -->
    (   { program_option(Program, debug, on) }
    ->  { maplist(fated_suspension, Matches, Heads),
          phrase(( runtime(setting(chr_trace, true)), runtime(report_firing(Number, Name, Heads)) ), [If, Then])
        },
        [(If -> Then ; true)]
    ;   []
    ).

fated_suspension(match(step(_, Fate, _, _, _), Suspension, _, _, _), Fate-Suspension).

% After a body, the search goes on in the outermost loop whose constraint has been removed, or else in
% the innermost. It ends if the active constraint has been removed.
going_on([match(step(_, Fate, _, _, _), _, _, State, Retry)|Partners]) -->
    (   { Fate == removed }
    ->  []
    ;   { resumption(Partners, Retry, Goal) },
        [(var(State) -> Goal ; true)]
    ).

resumption([], Retry, Retry).
resumption([match(step(_, Fate, _, _, _), _, _, State, Retry)|Partners], _, Goal) :-
    (   ( Fate == removed ; Partners == [] )
    ->  Goal = Retry
    ;   resumption(Partners, Retry, Inner),
        Goal = (var(State) -> Inner ; Retry)
    ).

% Making clauses.

% The linker gives Goal its flat name, by which a program's clause can call it.
runtime(Goal) -->
    [Goal].

clause_of(Head, Goals) -->
    { conjunction(Goals, Body) },
    [(Head :- Body)].

branch(Tests, Goals, Else, Goal) :-
    conjunction(Tests, If),
    conjunction(Goals, Then),
    (   If == true
    ->  Goal = Then
    ;   Goal = (If -> Then ; Else)
    ).

conjunction(Goals, Conjunction) :-
    exclude(==(true), Goals, Needed),
    (   Needed == []
    ->  Conjunction = true
    ;   comma_list(Conjunction, Needed)
    ).
