% Collecting the answers of a goal.

:- module(solutions, [findall/3, findall/4, bagof/3, setof/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).

:- meta_predicate
    findall(?, 0, ?),
    findall(?, 0, ?, ?),
    bagof(?, ^, ?),
    setof(?, ^, ?).

:- dynamic(keeps_attributes/0).

flags:known_flag(findall_keeps_attributes, boolean, false).

flags:flag_effect(findall_keeps_attributes, Wanted) :-
    retractall(keeps_attributes),
    Wanted == true,
    assertz(keeps_attributes).

%!  findall(?Template, :Goal, ?List) is semidet.
%!  findall(?Template, :Goal, ?List, ?Tail) is semidet.
%
%   List has a copy of Template for each answer of Goal, in order, and then Tail. The copies have no
%   attributes, unless the flag `findall_keeps_attributes` is set.

findall(Template, Goal, List) :-
    (   var(List)
    ->  true
    ;   need(callable, Goal, findall/3),
        allow(list, List, findall/3)
    ),
    findall(Template, Goal, List, []).

findall(Template, Goal, List, Tail) :-
    '$bag_open'(Bag),
    (   keeps_attributes
    ->  constrained_answers(Template, Goal, Bag, List, Tail)
    ;   call(Goal),
        '$bag_add'(Bag, Template),
        fail
    ;   '$bag_close'(Bag, Tail, List)
    ).

% A bag drops attributes, so an answer that has any takes them along as a plain term.
constrained_answers(Template, Goal, Bag, List, Tail) :-
    (   constrained_answer(Template, Goal, Answer),
        '$bag_add'(Bag, Answer),
        fail
    ;   '$bag_close'(Bag, [], Answers),
        restored_answers(Answers, Copies, Tail),
        List = Copies
    ).

constrained_answer(Template, Goal, Answer) :-
    call(Goal),
    (   ( atomic(Template) ; \+ context_value(attributed, _) )
    ->  Answer = plain(Template)
    ;   term_attvars(Template, Variables),
        maplist(get_attrs, Variables, Attributes),
        Answer = constrained(Template, Variables, Attributes)
    ).

restored_answers([], Tail, Tail).
restored_answers([Answer|Answers], [Copy|Copies], Tail) :-
    (   Answer = plain(Plain)
    ->  Copy = Plain
    ;   Answer = constrained(Copy, Variables, Attributes),
        maplist(put_attrs, Variables, Attributes)
    ),
    restored_answers(Answers, Copies, Tail).

%!  bagof(?Template, :Goal, ?Bag) is nondet.
%
%   Bag has a copy of Template for each answer of Goal, and is not empty. There is one Bag for each
%   binding of the other variables of Goal, apart from those that `Variable^Goal` hides.

bagof(Template, Goal, Bag) :-
    some_bag(Template, Goal, Bag, bagof/3, Found),
    Bag = Found.

%!  setof(?Template, :Goal, ?Set) is nondet.
%
%   As bagof/3, with each bag sorted and its duplicates removed.

setof(Template, Goal, Set) :-
    some_bag(Template, Goal, Set, setof/3, Bag),
    '$sort'(Bag, 0, false, true, Set).

some_bag(Template, Quantified, Result, Culprit, Bag) :-
    unquantified(Quantified, 0, Goal, Hidden, Culprit),
    allow(list, Result, Culprit),
    free_variables(Template-Hidden, Goal, Free),
    (   Free == []
    ->  findall(Template, Goal, Bag, []),
        Bag \== []
    ;   (   Free = [Witness]
        ->  true
        ;   Witness =.. [v|Free]
        ),
        findall(Witness-Template, Goal, Pairs, []),
        share_variables(Pairs, _),
        '$sort'(Pairs, 1, false, false, Sorted),
        some_group(Sorted, Witness, Bag)
    ).

% Goal is Quantified without its prefixes Term^, and Hidden lists those terms.
unquantified(Quantified, Depth, Goal, Hidden, Culprit) :-
    Deeper is Depth + 1,
    (   Depth =:= 1000,
        \+ '$acyclic'(Quantified)
    ->  raise(type_error(callable, Quantified), Culprit)
    ;   \+ callable(Quantified)
    ->  need(callable, Quantified, Culprit)
    ;   Quantified = Term^Inner
    ->  Hidden = [Term|Others],
        unquantified(Inner, Deeper, Goal, Others, Culprit)
    ;   Quantified = Module:Inner
    ->  Goal = Module:Plain,
        unquantified(Inner, Deeper, Plain, Hidden, Culprit)
    ;   Goal = Quantified,
        Hidden = []
    ).

free_variables(Bound, Goal, Free) :-
    '$variables'(Bound, Known),
    '$variables'(Known-Goal, All),
    append(Known, Free, All).

% Gives every witness its variables from the front of one list. Witnesses that were variants are
% then identical, so that sorting brings them together.
share_variables([], _).
share_variables([Witness-_|Pairs], Shared) :-
    (   atomic(Witness)
    ->  true
    ;   '$variables'(Witness, Variables),
        append(Variables, _, Shared)
    ),
    share_variables(Pairs, Shared).

some_group([Key-First|Pairs], Witness, Bag) :-
    same_key(Pairs, Key, Others, Rest),
    (   Rest == []
    ->  Witness = Key,
        Bag = [First|Others]
    ;   (   Witness = Key,
            Bag = [First|Others]
        ;   some_group(Rest, Witness, Bag)
        )
    ).

same_key([], _, [], []).
same_key([Pair|Pairs], Key, Values, Rest) :-
    Pair = Here-Value,
    (   Here == Key
    ->  Values = [Value|More],
        same_key(Pairs, Key, More, Rest)
    ;   Values = [],
        Rest = [Pair|Pairs]
    ).
