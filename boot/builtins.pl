% Core Prolog. The standard predicates that stage 1 calls, in the modes that it uses and with no
% checks. A cut in a goal that is given to call/1 has no effect here.

','(First, Second) :- call(First), call(Second).
;(->(If, Then), Else) :- !, ;(->(call(If), call(Then)), call(Else)).
;(Either, Or) :- ;(call(Either), call(Or)).
->(If, Then) :- call(If), !, call(Then).
\+(Goal) :- \+(call(Goal)).

\=(Left, Right) :- \+(=(Left, Right)).
forall(Condition, Action) :- \+(','(call(Condition), \+(call(Action)))).
throw(Ball) :- '$throw'(Ball).

catch(Goal, Catcher, Recovery) :-
    '$catch'(Exited, Result),
    boot_caught(Result, Exited, Goal, Catcher, Recovery).

boot_caught(Result, Exited, Goal, _, _) :- var(Result), !, call(Goal), =(Exited, true).
boot_caught(ball(Ball), _, _, Ball, Recovery) :- !, call(Recovery).
boot_caught(ball(Ball), _, _, _, _) :- '$throw'(Ball).

findall(Template, Goal, List) :-
    '$bag_open'(Bag),
    forall(Goal, '$bag_add'(Bag, Template)),
    '$bag_close'(Bag, [], List).

assertz(Fact) :- '$assert'(Fact, true, false, dynamic, _).
retractall(Head) :- forall('$clause'(Head, _, Ordinal), '$erase'(Head, Ordinal)).

functor(Term, Name, Arity) :- nonvar(Term), !, '$functor'(Term, Name, Arity).
functor(Term, Name, Arity) :- '$new_term'(Name, Arity, Term).
arg(Index, Term, Argument) :- '$arg'(Index, Term, Argument).
copy_term(Term, Copy) :- '$copy'(Term, Copy).
term_variables(Term, Variables) :- '$variables'(Term, Variables).
compare(Order, Left, Right) :- '$compare'(Left, Right, Order).
sort(List, Sorted) :- '$sort'(List, 0, false, true, Sorted).
keysort(Pairs, Sorted) :- '$sort'(Pairs, 1, false, false, Sorted).
is_list(List) :- '$skip_list'(List, _, End), ==(End, []).

=..(Term, [Name|Arguments]) :-
    ;(->(var(Term), length(Arguments, Arity)), true),
    functor(Term, Name, Arity),
    boot_unpacked(1, Term, Arguments).

boot_unpacked(Index, Term, [Argument|Arguments]) :-
    '$arg'(Index, Term, Found),
    !,
    =(Argument, Found),
    is(Next, +(Index, 1)),
    boot_unpacked(Next, Term, Arguments).
boot_unpacked(_, _, []).

length(List, Length) :- is_list(List), !, '$skip_list'(List, Length, _).
length(List, Length) :- '$new_term'(list, Length, Term), boot_unpacked(1, Term, List).

atom_codes(Atom, Codes) :- var(Atom), !, '$atom'(Codes, Atom).
atom_codes(Atom, Codes) :- '$codes'(Atom, Codes).
number_codes(Number, Codes) :- '$codes'(Number, Codes).

atom_concat(Front, Back, Atom) :- nonvar(Back), !, '$concat'([Front, Back], Atom).
atom_concat(Front, Back, Atom) :-
    '$codes'(Front, Prefix),
    '$codes'(Atom, Codes),
    boot_append(Prefix, Suffix, Codes),
    '$atom'(Suffix, Back).

sub_atom(Atom, Before, _, _, Part) :- '$find'(Atom, Part, 0, Before).

boot_append([], List, List).
boot_append([Element|Front], Back, [Element|List]) :- boot_append(Front, Back, List).

boot_member(Element, [Element|_]).
boot_member(Element, [_|List]) :- boot_member(Element, List).
