% The goals of the user's program, as object terms: what each one is, and the resolvent that a body
% makes.
%
% A resolvent is a list of items:
%
%     goal(Term, Barrier, Parent)   a goal, whose cuts go to the height Barrier, in the box Parent
%     exit(Box, Call)               all the goals of a call have been solved; Call is as for clause_call/4, or `none`
%     soft_commit(Height)           the condition of a `*->` has succeeded
%     refute                        the goal of a `\+` has succeeded
%
% A goal or closure that the program hands to the library travels as '$program'(Closure), so that it
% is still the program's when the library calls it.

:- module(program_goals,
          [ is_hidden/1, goal_kind/3, called_body/3, closure_body/4, body_items/5, program_items//2, placed/4,
            items_goal/2, has_cut/1, clause_call/4
          ]).

:- use_module(hornstrap(object/ball_frames), [keeps_frames/0]).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(program_predicates).
:- use_module(roles).

%!  is_hidden(+Item) is semidet.
%
%   Item is a goal that the system has added to the program's.

is_hidden(goal(Term, _, _)) :-
    term_parts(Term, Name, _),
    is_hidden_name(Name).

%!  goal_kind(+Goal, +Store, -Kind) is det.
%
%   Kind says how to solve Goal, which comes from body_items/5:
%
%       cut, equal, construct(Construct)   by the definition's step, on Goal or on a Construct that means the same
%       call(Body)                         as that Body
%       program(Own), unwrapped(Own)       by the clauses of the goal Own, with ports or without
%       wrapped(Own)                       by the `call` hooks, which may go on to unwrapped(Own)
%       library(Marked), hidden(Marked)    by the library, on Goal with its closures marked
%       hooked(Way)                        by a hook; see hooked_ways.pl

goal_kind(Goal, Store, Kind) :-
    term_parts(Goal, Name, Arguments),
    length(Arguments, Arity),
    predicate_kind(Name, Arity, Found),
    predicate_goal_kind(Found, Name, Arguments, Store, Kind).

predicate_goal_kind(control(Hook, Module, Own), _, Arguments, _, hooked(control(Hook, Module, Plain))) :-
    parts_term(Own, Arguments, Plain).
predicate_goal_kind(program(Home), _, Arguments, _, Kind) :-
    parts_term(Home, Arguments, Own),
    (   hook(call, _, _)
    ->  Kind = wrapped(Own)
    ;   Kind = program(Own)
    ).
predicate_goal_kind(library, Name, Arguments, Store, Kind) :-
    (   construct_kind(Name, Arguments, Store, Found)
    ->  Kind = Found
    ;   library_goal(Name, Arguments, Store, Marked),
        (   is_hidden_name(Name)
        ->  Kind = hidden(Marked)
        ;   Kind = library(Marked)
        )
    ).

construct_kind(!, [], _, cut).
construct_kind(;, [Left, Right], _, construct(struct((Left ; Right)))).
construct_kind(->, [If, Then], _, construct(struct((If -> Then)))).
construct_kind(*->, [If, Then], _, construct(struct((If *-> Then)))).
construct_kind(\+, [Goal], Store, construct(struct(\+ Body))) :-
    closure_body(Goal, [], Store, Body).
construct_kind(not, [Goal], Store, Kind) :-
    construct_kind(\+, [Goal], Store, Kind).
construct_kind(once, [Goal], Store, construct(struct((Body -> const(true))))) :-
    closure_body(Goal, [], Store, Body).
construct_kind(ignore, [Goal], Store, construct(struct((struct((Body -> const(true))) ; const(true))))) :-
    closure_body(Goal, [], Store, Body).
construct_kind(call, [Closure|Extra], Store, call(Body)) :-
    closure_body(Closure, Extra, Store, Body).
construct_kind('$program', [Closure|Extra], Store, call(Body)) :-
    closure_body(Closure, Extra, Store, Body).
construct_kind('$unwrapped', [Goal], Store, unwrapped(Own)) :-
    walk(Goal, Store, Own).
construct_kind(:, [Module, Closure|Extra], Store, call(Body)) :-
    walk(Module, Store, const(Name)),
    atom(Name),
    closure_body(struct(Module:Closure), Extra, Store, Body).
construct_kind(=, [Left, Right], _, Kind) :-
    (   hook(unification(_), _, _)
    ->  Kind = hooked(equal(Left, Right))
    ;   Kind = equal
    ).
construct_kind(\=, [Left, Right], _, hooked(unequal(Left, Right))) :-
    hook(unification(_), _, _).

%!  called_body(+Goal, +Store, -Body) is semidet.
%
%   Body is what the library's call of Goal has the program solve. Fails as closure_body/4 does.

called_body(Goal, Store, Body) :-
    (   term_parts(Goal, '$program', [Closure|Extra])
    ->  closure_body(Closure, Extra, Store, Body)
    ;   Body = Goal
    ).

%!  closure_body(+Closure, +Extra, +Store, -Body) is semidet.
%
%   Body is what call/N makes of Closure and the Extra arguments: each goal in it has its flat name, and
%   none is a variable. Fails if that is not a body, so that call/N itself raises the error.

closure_body(Closure, Extra, Store, Body) :-
    unqualified_value(Closure, Store, 0, user, Module, Value),
    closure_goal(Value, Extra, Store, Goal),
    (   term_functor(Goal, Name, 2),
        is_connective(Name)
    ->  is_finite(Goal, Store)
    ;   true
    ),
    body(Goal, Module, Store, Body).

% The count ends the walk on a cyclic term.
unqualified_value(Term, Store, Count, Module0, Module, Value) :-
    Count < 100,
    walk(Term, Store, Outer),
    (   Outer = struct(Qualifier:Inner)
    ->  walk(Qualifier, Store, const(Module1)),
        atom(Module1),
        More is Count + 1,
        unqualified_value(Inner, Store, More, Module1, Module, Value)
    ;   Module = Module0,
        Value = Outer
    ).

body(Term, Module, Store, Body) :-
    walk(Term, Store, Value),
    (   term_parts(Value, Name, Arguments)
    ->  atom(Name),
        (   Arguments = [Left0, Right0],
            is_connective(Name)
        ->  body(Left0, Module, Store, Left),
            body(Right0, Module, Store, Right),
            parts_term(Name, [Left, Right], Body)
        ;   Module == user
        ->  Body = Value
        ;   flat_goal_term(Name, Arguments, Module, Body)
        )
    ;   flat_goal_term(call, [Value], Module, Body)
    ).

flat_goal_term(Name, Arguments, Module, Goal) :-
    (   Module == user
    ->  parts_term(Name, Arguments, Goal)
    ;   Arguments = [Closure|Extra],
        ( Name == call ; Name == (\+), Extra == [] )
    ->  parts_term(Name, [struct(const(Module):Closure)|Extra], Goal)
    ;   Name == (:)
    ->  parts_term(Name, Arguments, Goal)
    ;   length(Arguments, Arity),
        flat_name(Module, Name, Arity, Flat),
        parts_term(Flat, Arguments, Goal)
    ).

%!  body_items(+Body, +Barrier, +Parent, -Items, ?Tail) is det.
%
%   Items has an item for each goal of the conjunction Body, and then Tail.

body_items(Body, Barrier, Parent, Items, Tail) :-
    (   Body = struct((First, Second))
    ->  body_items(First, Barrier, Parent, Items, Middle),
        body_items(Second, Barrier, Parent, Middle, Tail)
    ;   Body == const(true)
    ->  Items = Tail
    ;   Items = [goal(Body, Barrier, Parent)|Tail]
    ).

%!  program_items(+Box, +Item)// is det.
%
%   The items for an Item that the definition's step has made of a goal in Box.

program_items(Box, Item, Items, Tail) :-
    (   Item = goal(Body, Barrier)
    ->  body_items(Body, Barrier, Box, Items, Tail)
    ;   Item = commit(Height)
    ->  Items = [goal(const(!), Height, Box)|Tail]
    ;   Item = exit(Goal, Clause)
    ->  Items = [exit(Box, call(Goal, Clause))|Tail]
    ;   Items = [Item|Tail]
    ).

%!  clause_call(+Place, +Goal, +Body, -Call) is semidet.
%
%   Call says that Body, of the clause at Place, solves Goal. It is call(Goal, Clause), with the arguments of the
%   definition's own exit/2. Fails if Place is the definition's own note on a clause.

clause_call(place(_, _, Ordinal), Goal, Body, call(Goal, program(Ordinal, Body))).

%!  placed(+New, +Before, +After, -Items) is det.
%
%   The items New take the place of the selected goal, unless they hold a cut, which must not remove the
%   alternatives of other goals. With no boxes, the exit of a last call takes the place of its caller's.

placed(New, Before, After0, Items) :-
    (   Before == []
    ->  (   After0 = [exit(top, call(Caller, _))|After],
            append(Goals, [exit(top, call(_, Clause))], New),
            \+ keeps_frames
        ->  append(Goals, [exit(top, call(Caller, Clause))|After], Items)
        ;   append(New, After0, Items)
        )
    ;   member(Item, New),
        has_cut(Item)
    ->  append([New, Before, After0], Items)
    ;   append([Before, New, After0], Items)
    ).

%!  items_goal(+Items, -Goal) is det.
%
%   Goal is the conjunction of the goals in Items.

items_goal([], const(true)).
items_goal([Item|Items], Goal) :-
    (   Item = goal(First, _, _)
    ->  Goal = struct((First, Second)),
        items_goal(Items, Second)
    ;   items_goal(Items, Goal)
    ).

%!  has_cut(+Item) is semidet.
%
%   Item may remove alternatives that were left before it was selected.

has_cut(goal(Body, _, _)) :-
    body_cuts(Body).
has_cut(soft_commit(_)).

body_cuts(Body) :-
    term_parts(Body, Name, Arguments),
    (   Body == const(!)
    ->  true
    ;   Arguments = [Left, Right],
        is_connective(Name)
    ->  (   body_cuts(Right)
        ->  true
        ;   Name \== (->),
            Name \== (*->),
            body_cuts(Left)
        )
    ;   length(Arguments, Arity),
        hooked_control(Name, Arity, _, _, _)
    ->  true
    ).

% Marked is a call from the program to the library, with each closure marked.
library_goal(Name, Arguments0, Store, Marked) :-
    length(Arguments0, Arity),
    (   closure_modes(Name, Arity, Module, Modes)
    ->  maplist(marked_argument(Module, Store), Modes, Arguments0, Arguments)
    ;   Arguments = Arguments0
    ),
    parts_term(Name, Arguments, Marked).

marked_argument(Module, Store, Mode, Argument, Marked) :-
    walk(Argument, Store, Value),
    (   Mode == (^),
        ( Value = struct(Left^Inner) ; Value = struct(Left:Inner) )
    ->  (   \+ is_finite(Value, Store)
        ->  Marked = Argument
        ;   Value = struct(_^_)
        ->  Marked = struct(Left^Goal),
            marked_argument(Module, Store, ^, Inner, Goal)
        ;   walk(Left, Store, const(Other))
        ->  marked_argument(Other, Store, ^, Inner, Marked)
        ;   Marked = Argument
        )
    ;   ( integer(Mode) ; Mode == (^) ),
        term_parts(Value, Name, _),
        atom(Name),
        \+ is_hidden_name(Name)
    ->  (   Module == user
        ->  Marked = struct('$program'(Value))
        ;   Marked = struct('$program'(struct(const(Module):Value)))
        )
    ;   Marked = Argument
    ).
