% The goals of the program as the short interpreters take them: what program_goals.pl says of an object term,
% said of the kernel's own. A plan is `true`, `none` (no way at all), and(Plan, Plan), or goal(Goal, Kind, Cuts),
% where Cuts is `true` if a cut in Goal may reach its clause. Kind is one of
%
%     cut                          or(Plan, Plan)                  not(Scope)
%     if(Scope, Plan, Plan)        soft(Scope, Plan, Plan)         call(Scope)
%     equal(Left, Right)           unequal(Left, Right)            with the `unification` hooks
%     control(Hook, Module, Own)   a `control` hook rewrites it
%     program(Home, Entry)         Entry solves the goal by the clauses of Home; see entry_points.pl
%     library(Call)                Call is the goal with its closures marked as the program's
%     hidden(Call)                 the same, for a goal that the system has added
%     late                         it depends on what is bound or defined when the goal is reached
%     at(Marker, Kind)             as Kind, with a frame for backtraces; see goal_sites.pl
%
% A Scope is scope(Plan, Cuts), for a part that a cut does not leave.

:- module(goal_plans, [body_plan/2, plan_cuts/2, present_kind/2, closure_plan/3, forget_plans/0, has_stale_plans/0]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(object/terms), [is_connective/1]).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/specialising/needs), [goal_need/2]).
:- use_module(hornstrap(extending/program_predicates)).
:- use_module(hornstrap(extending/roles)).
:- use_module(entry_points).
:- use_module(unmarked_calls).

:- dynamic(known_class/2).                      % a most general goal, its class
:- dynamic(relied_on/3).                        % Flat, Arity, what the predicate was when it was classed

%!  body_plan(+Body, -Plan) is det.
%
%   Plan is that of Body, which is flat and has no variable for a goal. It holds for every instance of Body.

body_plan(Body, Plan) :-
    (   Body == true
    ->  Plan = true
    ;   Body = (First, Second)
    ->  Plan = and(Left, Right),
        body_plan(First, Left),
        body_plan(Second, Right)
    ;   (   goal_kind(Body, ahead, Found)
        ->  Kind = Found
        ;   Kind = late
        ),
        kind_cuts(Kind, Cuts),
        Plan = goal(Body, Kind, Cuts)
    ).

%!  present_kind(+Goal, -Kind) is det.
%
%   Kind is that of Goal as it now stands, and is not `late`. If Goal is faulty, the library is left to say so.

present_kind(Goal, Kind) :-
    (   goal_kind(Goal, now, Found)
    ->  Kind = Found
    ;   Kind = library(Goal)
    ).

%!  closure_plan(+Closure, +Extra, -Scope) is semidet.
%
%   Scope is that of what call/N now makes of Closure and the Extra arguments. Fails if that is no body.

closure_plan(Closure, Extra, Scope) :-
    closure_scope(Closure, Extra, now, Scope).

%!  plan_cuts(+Plan, -Cuts) is det.
%
%   Cuts is `true` if a cut in Plan may reach its clause, and else `false`.

plan_cuts(true, false).
plan_cuts(none, false).
plan_cuts(goal(_, _, Cuts), Cuts).
plan_cuts(and(First, Second), Cuts) :-
    (   plan_cuts(First, true)
    ->  Cuts = true
    ;   plan_cuts(Second, Cuts)
    ).

kind_cuts(Kind, Cuts) :-
    (   ( Kind == cut ; Kind = control(_, _, _) )
    ->  Cuts = true
    ;   ( Kind = or(One, Other) ; Kind = if(_, One, Other) ; Kind = soft(_, One, Other) )
    ->  plan_cuts(and(One, Other), Cuts)
    ;   Cuts = false
    ).

% Time is `now`, or `ahead` of the goal's turn.
goal_kind(Goal, Time, Kind) :-
    (   known_class(Goal, Known)
    ->  Class = Known
    ;   '$functor'(Goal, Name, Arity),
        '$new_term'(Name, Arity, General),
        predicate_kind(Name, Arity, Found),
        predicate_class(Found, General, Name, Arity, Class),
        assertz(known_class(General, Class)),
        rely_on(Name, Arity),
        General = Goal
    ),
    class_kind(Class, Goal, Time, Kind).

predicate_class(control(Hook, Module, Own), Goal, _, _, fixed(control(Hook, Module, Plain))) :-
    renamed_goal(Goal, Own, Plain).
predicate_class(program(Home), Goal, _, Arity, fixed(Kind)) :-
    renamed_goal(Goal, Home, Own),
    rely_on(Home, Arity),
    (   hook(call, _, _)
    ->  Kind = library('$wrapped'(Own))
    ;   hook(engine, _, _)
    ->  Kind = library('$by_engine'(Own))
    ;   entry_point(Own, Entry),
        Kind = program(Home, Entry)
    ).
predicate_class(library, Goal, Name, Arity, Class) :-
    (   is_construct(Name, Arity)
    ->  Class = construct
    ;   hook(unification(_), _, _),
        memberchk(Goal-Kind, [(Left = Right)-equal(Left, Right), (Left \= Right)-unequal(Left, Right)])
    ->  Class = fixed(Kind)
    ;   is_bridge(Name, Arity),                 % to a meta-predicate of the program, whose arguments it qualifies
        home_name(Name, Arity, Home),
        is_program_predicate(Home, Arity)
    ->  once('$clause'(Goal, Body, _)),
        Class = bridge(Body)
    ;   '$predicate'(Name, Arity, Defined, _, _),
        Defined \== undefined,
        source_goal(Name, Module, Plain),
        (   ( captures_continuations(Module, Plain) ; calls_program_unmarked(Goal) )
        ->  Class = fixed(library('$on_definition'(Goal)))
        ;   changes_predicates(Plain)
        ->  Class = fixed(library('$replanned'(Goal)))
        ;   Plain == format
        ->  Class = format
        ;   closure_modes(Name, Arity, Owner, Declared)
        ->  maplist(called_mode(Plain), Declared, Modes),
            Class = closures(Owner, Modes)
        ;   library_kind(Goal, Kind),
            Class = fixed(Kind)
        )
    ).

renamed_goal(Goal, Name, Renamed) :-
    '$arguments'(Goal, Arguments),
    Renamed =.. [Name|Arguments].

library_kind(Call, Kind) :-
    '$functor'(Call, Name, _),
    (   is_hidden_name(Name)
    ->  Kind = hidden(Call)
    ;   Kind = library(Call)
    ).

is_construct(Name, Arity) :-
    (   memberchk(Name/Arity, [!/0, (;)/2, (->)/2, (*->)/2, (\+)/1, not/1, once/1, ignore/1])
    ->  true
    ;   memberchk(Name-Least, [call-1, '$program'-1, (:)-2]),
        Arity >= Least
    ).

% A continuation would hold the heights to which the short interpreter cuts, and outlive them.
captures_continuations(Module, Name) :-
    (   Name == reset
    ->  true
    ;   memberchk(Module, [table_evaluation, tabling]),
        sub_atom(Name, 0, _, _, call_)
    ).

changes_predicates(Name) :-
    memberchk(Name, [abolish, consult, reconsult, ensure_loaded, load_files, use_module, make, '.', compile_aux_clauses]).

% A lambda calls its body, though it is declared only to know its module.
called_mode(Name, Declared, Mode) :-
    (   Declared == (:),
        memberchk(Name, [>>, \, ^, /, apply])
    ->  Mode = 0
    ;   Mode = Declared
    ).

class_kind(fixed(Kind), _, _, Kind).
class_kind(bridge(Body), _, _, call(Scope)) :-
    body_scope(Body, Scope).
class_kind(format, Goal, Time, library(Call)) :-
    (   goal_need(Goal, anything)
    ->  Time == now,
        Call = '$on_definition'(Goal)
    ;   Call = Goal
    ).
class_kind(construct, Goal, Time, Kind) :-
    Goal =.. [Name|Arguments],
    construct_kind(Name, Arguments, Time, Kind).
class_kind(closures(Module, Modes), Goal, Time, Kind) :-
    Goal =.. [Name|Arguments],
    maplist(marked_argument(Module, Time), Modes, Arguments, Marked),
    Call =.. [Name|Marked],
    library_kind(Call, Kind).

construct_kind(!, [], _, cut).
construct_kind(;, [Either, Or], _, Kind) :-
    body_plan(Or, Else),
    (   Either =.. [Arrow, If, Then],
        conditional(Arrow, If, Then, Else, Found)
    ->  Kind = Found
    ;   body_plan(Either, Plan),
        Kind = or(Plan, Else)
    ).
construct_kind(->, [If, Then], _, Kind) :-
    conditional(->, If, Then, none, Kind).
construct_kind(*->, [If, Then], _, Kind) :-
    conditional(*->, If, Then, none, Kind).
construct_kind(\+, [Goal], Time, not(Scope)) :-
    closure_scope(Goal, [], Time, Scope).
construct_kind(not, [Goal], Time, not(Scope)) :-
    closure_scope(Goal, [], Time, Scope).
construct_kind(once, [Goal], Time, if(Scope, true, none)) :-
    closure_scope(Goal, [], Time, Scope).
construct_kind(ignore, [Goal], Time, if(Scope, true, true)) :-
    closure_scope(Goal, [], Time, Scope).
construct_kind(call, [Closure|Extra], Time, call(Scope)) :-
    closure_scope(Closure, Extra, Time, Scope).
construct_kind('$program', [Closure|Extra], Time, call(Scope)) :-
    closure_scope(Closure, Extra, Time, Scope).
construct_kind(:, [Module, Closure|Extra], Time, call(Scope)) :-
    closure_scope(Module:Closure, Extra, Time, Scope).

conditional(Arrow, If, Then, Else, Kind) :-
    memberchk(Arrow-Kind, [(->)-if(Scope, Plan, Else), (*->)-soft(Scope, Plan, Else)]),
    body_scope(If, Scope),
    body_plan(Then, Plan).

body_scope(Body, scope(Plan, Cuts)) :-
    body_plan(Body, Plan),
    plan_cuts(Plan, Cuts).

closure_scope(Qualified, Extra, Time, Scope) :-
    unqualified(Qualified, user, Module, Closure),
    callable(Closure),
    Closure \= _:_,
    (   Extra == []
    ->  Goal = Closure
    ;   Closure =.. Parts0,
        append(Parts0, Extra, Parts),
        Goal =.. Parts
    ),
    most_nested_goals(Depth),
    checked_body(Goal, Time, Depth, Checked),
    flat_body(Module, Checked, Body),
    body_scope(Body, Scope).

% A deeper body is taken to be cyclic.
most_nested_goals(1000000).

checked_body(Goal, Time, Depth, Body) :-
    (   var(Goal)
    ->  Time == now,
        Body = call(Goal)
    ;   '$functor'(Goal, Name, 2),
        is_connective(Name)
    ->  Depth > 0,
        Below is Depth - 1,
        Goal =.. [_|Parts0],
        maplist(checked_part(Time, Below), Parts0, Parts),
        Body =.. [Name|Parts]
    ;   callable(Goal),
        Body = Goal
    ).

checked_part(Time, Depth, Part0, Part) :-
    checked_body(Part0, Time, Depth, Part).

marked_argument(Module, Time, Mode, Argument, Marked) :-
    (   \+ ( integer(Mode) ; Mode == (^) ; Mode == (//) )
    ->  Marked = Argument
    ;   unqualified(Argument, Module, Owner, Plain),
        (   ( var(Plain) ; Plain = _:_ )
        ->  Time == now,
            Marked = Argument
        ;   Mode == (^),
            Plain = Hidden^Inner,
            acyclic_term(Inner)
        ->  Marked = Hidden^Goal,
            marked_argument(Owner, Time, ^, Inner, Goal)
        ;   callable(Plain),
            \+ library_kind(Plain, hidden(_))
        ->  marked_closure(Mode, Owner, Plain, Marked)
        ;   Marked = Argument
        )
    ).

marked_closure(Mode, Module, Plain, Marked) :-
    (   Module == user
    ->  Closure = Plain
    ;   Closure = Module:Plain
    ),
    (   Mode == (//)
    ->  Marked = '$program_phrase'(Closure)
    ;   Marked = '$program'(Closure)
    ).

rely_on(Flat, Arity) :-
    predicate_state(Flat, Arity, State),
    assertz(relied_on(Flat, Arity, State)).

predicate_state(Flat, Arity, State) :-
    '$predicate'(Flat, Arity, Kind, IsSystem, Count),
    (   Kind == static
    ->  State = static(IsSystem, Count)
    ;   State = Kind
    ).

%!  has_stale_plans is semidet.
%
%   A predicate is no longer what a plan took it for.

has_stale_plans :-
    relied_on(Flat, Arity, State),
    \+ predicate_state(Flat, Arity, State),
    !.

%!  forget_plans is det.
%
%   The hooks or the program have changed, so nothing that was planned or specialised is to be used again.

forget_plans :-
    retractall(known_class(_, _)),
    retractall(relied_on(_, _, _)),
    cool_entry_points.
