% Unifying, inspecting, building and copying terms.

:- module(term_structure,
          [ (\=)/2, unify_with_occurs_check/2, subsumes_term/2, ground/1, acyclic_term/1, cyclic_term/1, is_list/1,
            functor/3, arg/3, (=..)/2, compound_name_arity/3, compound_name_arguments/3, duplicate_term/2,
            term_variables/2, term_variables/3, length/2, setarg/3, nb_setarg/3
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).

%!  \=(@Left, @Right) is semidet.
%
%   Left and Right do not unify.

Left \= Right :-
    (   atomic(Left),
        atomic(Right)
    ->  Left \== Right
    ;   \+ Left = Right
    ).

%!  unify_with_occurs_check(?Left, ?Right) is semidet.
%
%   Left and Right unify to a finite term.

unify_with_occurs_check(Left, Right) :-
    \+ is_inside(Left, Right),
    \+ is_inside(Right, Left),
    Left = Right,
    '$acyclic'(Left).

% The usual way to fail is seen at once. A walk takes some hundred steps to notice a cycle.
is_inside(Variable, Term) :-
    var(Variable),
    compound(Term),
    '$variables'(Term, Variables),
    has_variable(Variables, Variable).

has_variable([First|Others], Variable) :-
    (   First == Variable
    ->  true
    ;   has_variable(Others, Variable)
    ).

%!  subsumes_term(@General, @Specific) is semidet.
%
%   Specific is an instance of General.

subsumes_term(General, Specific) :-
    '$context'(Context),
    (   Context == []
    ->  plainly_subsumes(General, Specific)
    ;   '$copy'(General-Specific, PlainGeneral-PlainSpecific),
        plainly_subsumes(PlainGeneral, PlainSpecific)
    ).

% No variable has attributes until the query has a context. A clash is found before Specific is walked.
plainly_subsumes(General, Specific) :-
    (   \+ General = Specific
    ->  fail
    ;   '$ground'(Specific)
    ->  true
    ;   \+ \+ ( '$variables'(Specific, Before),
                General = Specific,
                '$variables'(Before, After),
                Before == After
              )
    ).

%!  ground(@Term) is semidet.
%
%   Term has no variables.

ground(Term) :-
    '$ground'(Term).

%!  acyclic_term(@Term) is semidet.
%
%   Term is finite.

acyclic_term(Term) :-
    '$acyclic'(Term).

%!  cyclic_term(@Term) is semidet.
%
%   Term contains itself, or a term that does.

cyclic_term(Term) :-
    \+ '$acyclic'(Term).

%!  is_list(@Term) is semidet.
%
%   Term is a list that ends in `[]`.

is_list(Term) :-
    '$skip_list'(Term, _, End),
    End == [].

%!  functor(?Term, ?Name, ?Arity) is semidet.
%
%   Term has the name Name and Arity arguments.

functor(Term, Name, Arity) :-
    (   nonvar(Term)
    ->  '$functor'(Term, Name, Arity)
    ;   atom(Name),
        integer(Arity),
        Arity >= 0,
        Arity < 1000000
    ->  '$new_term'(Name, Arity, Term)
    ;   need(nonvar, Arity, functor/3),
        need(atomic, Name, functor/3),
        need(natural, Arity, functor/3),
        (   Arity =:= 0
        ->  Term = Name
        ;   need(atom, Name, functor/3),
            current_prolog_flag(max_arity, Most),
            (   Arity =< Most
            ->  '$new_term'(Name, Arity, Term)
            ;   raise(representation_error(max_arity), functor/3)
            )
        )
    ).

%!  arg(?Index, +Term, ?Argument) is nondet.
%
%   Argument is at Index in the compound Term, counting from 1. With `--iso`, Index must be given.

arg(Index, Term, Argument) :-
    (   integer(Index),
        compound(Term),
        Index >= 0
    ->  '$arg'(Index, Term, Argument)
    ;   var(Index),
        compound(Term),
        \+ is_strict
    ->  '$functor'(Term, _, Arity),
        between(1, Arity, Index),
        '$arg'(Index, Term, Argument)
    ;   need(nonvar, Term, arg/3),
        need(natural, Index, arg/3),
        need(compound, Term, arg/3)
    ).

%!  =..(?Term, ?List) is semidet.
%
%   List is the name of Term and then its arguments.

Term =.. List :-
    (   nonvar(Term)
    ->  '$functor'(Term, Name, _),
        '$arguments'(Term, Arguments),
        (   List = [Name|Arguments]
        ->  true
        ;   allow(list, List, (=..)/2),
            fail
        )
    ;   nonvar(List),
        List = [Name|Arguments],
        '$compose'(Name, Arguments, Built)
    ->  Term = Built
    ;   need(list, List, (=..)/2),
        constant_of(List, Term)
    ).

constant_of([], _) :-
    raise(domain_error(non_empty_list, []), (=..)/2).
constant_of([Name|Arguments], Name) :-
    (   Arguments == []
    ->  need(atomic, Name, (=..)/2)
    ;   need(atom, Name, (=..)/2)
    ).

%!  compound_name_arity(?Compound, ?Name, ?Arity) is semidet.
%
%   As functor/3, for compound terms only.

compound_name_arity(Compound, Name, Arity) :-
    allow(compound, Compound, compound_name_arity/3),
    (   (   var(Compound)
        ->  Arity == 0
        ;   Compound = '$no_arguments'(_)
        )
    ->  no_arguments(Compound, Name, compound_name_arity/3),
        Arity = 0
    ;   functor(Compound, Name, Arity)
    ).

%!  compound_name_arguments(?Compound, ?Name, ?Arguments) is semidet.
%
%   As =../2, for compound terms only.

compound_name_arguments(Compound, Name, Arguments) :-
    allow(compound, Compound, compound_name_arguments/3),
    (   (   var(Compound)
        ->  Arguments == []
        ;   Compound = '$no_arguments'(_)
        )
    ->  no_arguments(Compound, Name, compound_name_arguments/3),
        Arguments = []
    ;   Compound =.. [Name|Arguments]
    ).

% Only SWI-Prolog's syntax has f().
no_arguments(Compound, Name, Culprit) :-
    (   setting(swi_syntax, true)
    ->  Compound = '$no_arguments'(Name),
        need(atom, Name, Culprit)
    ;   raise(domain_error(compound_non_zero_arity, Name), Culprit)
    ).

%!  duplicate_term(@Term, ?Copy) is semidet.
%
%   As copy_term/2. Copy shares nothing with Term, so that setarg/3 on one leaves the other alone.

duplicate_term(Term, Copy) :-
    copy_term(Term, Copy).

%!  term_variables(@Term, ?Variables) is semidet.
%!  term_variables(@Term, ?Variables, ?Tail) is semidet.
%
%   Variables are those of Term, from left to right, and then Tail.

term_variables(Term, Variables) :-
    allow(list, Variables, term_variables/2),
    '$variables'(Term, Variables).

term_variables(Term, Variables, Tail) :-
    '$variables'(Term, Own),
    append(Own, Tail, Variables).

%!  length(?List, ?Length) is nondet.
%
%   List has Length elements.

length(List, Length) :-
    '$skip_list'(List, Known, End),
    (   End == [],
        var(Length)
    ->  Length = Known
    ;   End == [],
        Length == Known
    ->  true
    ;   var(End),
        integer(Length),
        Length >= Known
    ->  Missing is Length - Known,
        (   Missing < 256
        ->  '$new_term'(items, Missing, Items),
            '$arguments'(Items, End)
        ;   check_room(Missing),
            new_list(Missing, End)
        )
    ;   allow(natural, Length, length/2),
        (   End == []
        ->  fail
        ;   nonvar(End)
        ->  raise(type_error(list, List), length/2)
        ;   nonvar(Length)
        ->  fail
        ;   End == Length
        ->  raise(resource_error(finite_memory), length/2)
        ;   longer_list(End, Known, Length)
        )
    ).

% A list that cannot fit is refused before it fills the memory.
check_room(Length) :-
    (   Length > 1000000,
        '$statistic'(memory_limit, Bytes),
        Length * 16 > Bytes
    ->  raise(resource_error(memory), length/2)
    ;   true
    ).

new_list(Length, List) :-
    (   Length =:= 0
    ->  List = []
    ;   List = [_|Rest],
        Less is Length - 1,
        new_list(Less, Rest)
    ).

longer_list([], Length, Length).
longer_list([_|Rest], Known, Length) :-
    More is Known + 1,
    longer_list(Rest, More, Length).

%!  setarg(+Index, +Compound, +Value) is semidet.
%
%   Replaces an argument of Compound in place, until backtracking. An error above level 0.

setarg(Index, Compound, Value) :-
    (   integer(Index),
        compound(Compound),
        Index >= 0
    ->  Index < 0x10000000,
        '$set_arg'(Index, Compound, Value, false)
    ;   need(natural, Index, setarg/3),
        need(compound, Compound, setarg/3)
    ).

%!  nb_setarg(+Index, +Compound, +Value) is semidet.
%
%   As setarg/3, with a copy of Value that backtracking leaves in place.

nb_setarg(Index, Compound, Value) :-
    (   integer(Index),
        compound(Compound),
        Index >= 0
    ->  Index < 0x10000000,
        '$set_arg'(Index, Compound, Value, true)
    ;   need(natural, Index, nb_setarg/3),
        need(compound, Compound, nb_setarg/3)
    ).
