% The goals of the user's program, as object terms of the self-interpreter: what each one is, and the
% resolvent that a body makes.
%
% A resolvent is a list of items:
%
%     goal(Term, Barrier, Parent)   a goal, whose cuts go to the height Barrier, in the box Parent
%     exit(Box)                     all the goals of a call have been solved
%     soften(Height)                the condition of a `*->` has succeeded
%     refute                        the goal of a `\+` has succeeded
%
% A goal or closure that the program hands to the library travels as '$program'(Closure), so that it
% is still the program's when the library calls it.

:- module(program_goals,
          [ is_claimed/2, is_program_predicate/2, is_hidden/1, goal_kind/3, closure_body/4, stored_body/3,
            body_items/5, items_goal/2, has_cut/1, library_arguments/4, bridge_early/2
          ]).

:- use_module(hornstrap(interpreter/store)).
:- use_module(hornstrap(interpreter/terms)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(translator/modules)).
:- use_module(extension_files).
:- use_module(roles).

% Such a closure may outlive the interpreter that made it, in a table or a stored continuation.
'$program'(Goal) :-
    call(Goal).

%!  is_claimed(+Name, +Arity) is semidet.
%
%   The self-interpreter is to pause at a call of this procedure.

is_claimed(Name, Arity) :-
    (   memberchk(Name, ['$program', '$shift'])
    ->  true
    ;   is_program_predicate(Name, Arity)
    ->  true
    ;   \+ is_hidden_name(Name),
        hooked_control(Name, Arity, _, _, _)
    ->  true
    ).

%!  is_program_predicate(+Name, +Arity) is semidet.
%
%   The predicate with this flat name is defined by the user's program, and not by the system or an
%   extension.

is_program_predicate(Name, Arity) :-
    '$predicate'(Name, Arity, Kind, false, _),
    Kind \== undefined,
    Kind \== primitive,
    \+ is_hidden_name(Name),
    \+ is_bridge(Name, Arity),
    \+ ( '$find'(Name, :, 0, Length),
         '$sub_atom'(Name, 0, Length, Module),
         extension_module(Module, _)
       ).

is_hidden_name(Name) :-
    '$sub_atom'(Name, 0, 1, $).

%!  is_hidden(+Item) is semidet.
%
%   Item is a goal that the system has added to the program's.

is_hidden(goal(Term, _, _)) :-
    term_parts(Term, Name, _),
    is_hidden_name(Name).

%!  goal_kind(+Goal, +Store, -Kind) is det.
%
%   Kind says how to solve Goal, which comes from body_items/5. It is `cut`, either(Left, Right),
%   if(Arrow, If, Then, Else or `none`), not(Body), call(Body), equal(Left, Right), unequal(Left, Right),
%   control(Hook, Module, Plain), program(Name, Arguments), library(Name, Arguments) or
%   hidden(Name, Arguments).

goal_kind(Goal, Store, Kind) :-
    term_parts(Goal, Name, Arguments),
    length(Arguments, Arity),
    (   construct_kind(Name, Arguments, Store, Found),
        \+ is_program_predicate(Name, Arity)
    ->  Kind = Found
    ;   is_program_predicate(Name, Arity)
    ->  Kind = program(Name, Arguments)
    ;   is_hidden_name(Name)
    ->  Kind = hidden(Name, Arguments)
    ;   '$predicate'(Name, Arity, primitive, _, _)
    ->  Kind = library(Name, Arguments)
    ;   hooked_control(Name, Arity, Hook, Module, Own)
    ->  parts_term(Own, Arguments, Plain),
        Kind = control(Hook, Module, Plain)
    ;   bridge_early(Name, Arity),
        home_name(Name, Arity, Home),
        is_program_predicate(Home, Arity),
        \+ meta_modes(Home, Arity, _)
    ->  Kind = program(Home, Arguments)
    ;   Kind = library(Name, Arguments)
    ).

construct_kind(!, [], _, cut).
construct_kind(;, [Left, Right], _, Kind) :-
    (   conditional(Left, Arrow, If, Then)
    ->  Kind = if(Arrow, If, Then, Right)
    ;   Kind = either(Left, Right)
    ).
construct_kind(->, [If, Then], _, if(->, If, Then, none)).
construct_kind(*->, [If, Then], _, if(*->, If, Then, none)).
construct_kind(\+, [Goal], Store, not(Body)) :-
    closure_body(Goal, [], Store, Body).
construct_kind(not, [Goal], Store, not(Body)) :-
    closure_body(Goal, [], Store, Body).
construct_kind(once, [Goal], Store, if(->, Body, const(true), none)) :-
    closure_body(Goal, [], Store, Body).
construct_kind(ignore, [Goal], Store, if(->, Body, const(true), const(true))) :-
    closure_body(Goal, [], Store, Body).
construct_kind(call, [Closure|Extra], Store, call(Body)) :-
    closure_body(Closure, Extra, Store, Body).
construct_kind('$program', [Closure|Extra], Store, call(Body)) :-
    closure_body(Closure, Extra, Store, Body).
construct_kind(:, [Module, Closure|Extra], Store, call(Body)) :-
    walk(Module, Store, const(Name)),
    atom(Name),
    closure_body(struct(Module:Closure), Extra, Store, Body).
construct_kind(=, [Left, Right], _, equal(Left, Right)).
construct_kind(\=, [Left, Right], _, unequal(Left, Right)).

conditional(struct((If -> Then)), ->, If, Then).
conditional(struct((If *-> Then)), *->, If, Then).

hooked_control(Flat, Arity, hook(control(Name/Arity), Extension, Closure), Module, Name) :-
    \+ \+ hook(control(_), _, _),
    source_goal(Flat, Module, Name),
    hook(control(Name/Arity), Extension, Closure).

%!  bridge_early(+Flat, +Arity) is det.
%
%   Makes a module's bridge to a predicate that it inherits, which otherwise waits for the first call.

bridge_early(Flat, Arity) :-
    (   '$predicate'(Flat, Arity, undefined, _, _),
        source_goal(Flat, Module, Name),
        flat_name(Module, Name, Arity, Flat),
        inherit_predicate(Module, Name, Arity)
    ->  true
    ;   true
    ).

%!  closure_body(+Closure, +Extra, +Store, -Body) is semidet.
%
%   Body is what call/N makes of Closure and the Extra arguments: each goal in it has its flat name, and
%   none is a variable. Fails if that is not a body, so that call/N itself raises the error.

closure_body(Closure, Extra, Store, Body) :-
    unqualified_value(Closure, Store, 0, user, Module, Value),
    term_parts(Value, Name, Own),
    atom(Name),
    append(Own, Extra, Arguments),
    parts_term(Name, Arguments, Goal),
    (   Arguments = [_, _],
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

is_connective(',').
is_connective(;).
is_connective(->).
is_connective(*->).

%!  stored_body(+Term, +Store, -Body) is det.
%
%   As closure_body/4, for the body of a stored clause before its head is unified.

stored_body(Term, Store, Body) :-
    body(Term, user, Store, Body).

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
has_cut(soften(_)).

body_cuts(Body) :-
    term_parts(Body, Name, Arguments),
    (   Body == const(!)
    ->  true
    ;   Arguments = [Left, Right],
        is_connective(Name)
    ->  (   body_cuts(Right)
        ->  true
        ;   \+ conditional(Body, _, _, _),
            body_cuts(Left)
        )
    ;   length(Arguments, Arity),
        hooked_control(Name, Arity, _, _, _)
    ->  true
    ).

% The predicate is not the program's, and calls those of its arguments that Modes marks. The top level and
% the embedding API each wrap a query in a predicate that has no declaration.
goal_modes(Wrapper, Arity, [0|Modes]) :-
    memberchk(Wrapper, ['$query', '$embedded_query']),
    !,
    findall(?, between(2, Arity, _), Modes).
goal_modes(Flat, Arity, Modes) :-
    bridge_early(Flat, Arity),
    meta_modes(Flat, Arity, Modes),
    home_name(Flat, Arity, Home),
    \+ is_program_predicate(Home, Arity).

%!  library_arguments(+Name, +Arguments0, +Store, -Arguments) is det.
%
%   Arguments are those of a call from the program to the library, with each closure marked.

library_arguments(Name, Arguments0, Store, Arguments) :-
    length(Arguments0, Arity),
    (   \+ '$predicate'(Name, Arity, primitive, _, _),
        goal_modes(Name, Arity, Modes),
        source_goal(Name, Owner, Plain),
        \+ shows_its_goal(Plain)
    ->  (   is_hidden_name(Name)
        ->  Module = user
        ;   Module = Owner
        ),
        maplist(marked_argument(Module, Store), Modes, Arguments0, Arguments)
    ;   Arguments = Arguments0
    ).

shows_its_goal(freeze).
shows_its_goal(when).
shows_its_goal(assertion).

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
