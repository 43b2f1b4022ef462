% The laws of the check `semantics` about the built-in predicates for text, terms, integers and lists. Each call, in
% any mode, has the answers of a plain definition that generates and tests.

:- module(verify_builtin_laws, []).

:- use_module(hornstrap(tools/verify/generators/choices)).
:- use_module(hornstrap(tools/verify/generators/terms)).
:- use_module(hornstrap(tools/verify/claims)).

:- meta_predicate(moded_claim(1, +, +, -, ?, ?)).

verify_claims:law(semantics, text_predicates, 500, 'a predicate on atoms does what append/3 does on their codes').
verify_claims:law(semantics, term_predicates, 300, 'a predicate on terms agrees with a walk over the term').
verify_claims:law(semantics, list_predicates, 400, 'a predicate on lists or integers agrees with a plain definition').

verify_claims:claim(text_predicates, Claim) -->
    one_of([6, 6, 14], Most),
    some(0, Most, one_of([97, 97, 98, 98, 233, 32]), Codes),
    some_integer(Integer),
    one_of([97, 233, 0, 128512], Code),
    { '$atom'(Codes, Atom),
      '$codes'(Integer, Digits),
      '$atom'(Digits, Numeral),
      maplist(character, [Code|Codes], [Char|Chars]),
      split(Codes, Parts)
    },
    one_of([ sub_atom(Atom, _, _, _, _)-[1], sub_atom(Atom, _, _, _, _)-[1], sub_atom(Atom, _, _, _, _)-[1],
             sub_atom(Atom, _, _, _, _)-[1], atom_concat(_, _, Atom)-[3], atom_concat(_, _, Atom)-[3],
             atom_length(Atom, _)-[1], atom_codes(Atom, _)-[1], atom_codes(_, Codes)-[2], atom_chars(Atom, _)-[1],
             atom_chars(_, Chars)-[2], char_code(Char, _)-[1], char_code(_, Code)-[2], upcase_atom(Atom, _)-[1],
             atomic_list_concat(_, b, Atom)-[2, 3], atomic_list_concat(Parts, b, _)-[1, 2],
             number_codes(Integer, _)-[1], number_codes(_, Digits)-[2], atom_number(Numeral, _)-[1]
           ],
           Goal-Given),
    moded_claim(text_answer(Codes, Integer), Goal, Given, Claim).
verify_claims:claim(term_predicates, claim(kernel, [], [gives(Goal, Term-Result, Outcome)])) -->
    { length(Variables, 30) },
    compound_term(Variables, Term),
    similar(Variables, Term, Similar),
    generalised(Term, General),
    one_of([Similar, General], Other),
    below(12, Index),
    one_of([ functor(Term, Name, Arity)-(Name/Arity), (Term =.. Parts)-Parts, arg(Index, Term, Part)-Part,
             arg(Place, Term, Part)-(Place-Part), term_variables(Term, Found)-Found, ground(Term)-true,
             subsumes_term(Other, Term)-true, subsumes_term(Term, Other)-true, (Term =@= Other)-true,
             (Term \= Other)-true, numbervars(Term, 3, End)-End
           ],
           Goal-Result),
    { findall(Term-Result, term_answer(Goal), Outcome) }.
verify_claims:claim(list_predicates, Claim) -->
    one_of([4, 12], Most),
    some(0, Most, below(5), List),
    number_between(-2, 3, Low),
    below(6, High),
    one_of([ append(_, _, List)-[3], member(_, List)-[2], select(_, List, _)-[2], nth0(_, List, _)-[2],
             nth1(_, List, _)-[2], length(List, _)-[1], reverse(List, _)-[1], last(List, _)-[1], sum_list(List, _)-[1],
             max_list(List, _)-[1], min_list(List, _)-[1], list_to_set(List, _)-[1], delete(List, High, _)-[1, 2],
             memberchk(High, List)-[1, 2], include(>(High), List, _)-[1, 2], exclude(>(High), List, _)-[1, 2],
             aggregate_all(count, member(_, List), _)-[1, 2], between(Low, High, _)-[1, 2], succ(High, _)-[1],
             succ(_, High)-[2], plus(Low, _, High)-[1, 3]
           ],
           Goal-Given),
    moded_claim(list_answer, Goal, Given, Claim).

% Beside the arguments at the places Given, any others are bound as they are in one of the answers.
moded_claim(Definition, Goal, Given, claim(kernel, [], [gives(Goal, Template, Outcome)])) -->
    { findall(Goal, call(Definition, Goal), Answers),
      functor(Goal, _, Arity),
      findall(Place, ( between(1, Arity, Place), \+ memberchk(Place, Given) ), Places)
    },
    some_of(Places, Bound),
    foldl(bound_argument([Goal|Answers], Goal), Bound),
    { term_variables(Goal, Template),
      findall(Template, member(Goal, Answers), Outcome)
    }.

bound_argument(Answers, Goal, Place) -->
    one_of(Answers, Answer),
    { arg(Place, Answer, Value),
      arg(Place, Goal, Value)
    }.

text_answer(Codes, _, sub_atom(_, Before, Length, After, Part)) :-
    append(Front, Rest, Codes),
    append(Middle, Back, Rest),
    maplist(count, [Front, Middle, Back], [Before, Length, After]),
    '$atom'(Middle, Part).
text_answer(Codes, _, atom_concat(Front, Back, _)) :-
    append(First, Second, Codes),
    '$atom'(First, Front),
    '$atom'(Second, Back).
text_answer(Codes, _, atom_length(_, Length)) :-
    count(Codes, Length).
text_answer(Codes, _, atom_codes(Atom, Codes)) :-
    '$atom'(Codes, Atom).
text_answer(Codes, _, atom_chars(Atom, Chars)) :-
    '$atom'(Codes, Atom),
    maplist(character, Codes, Chars).
text_answer(_, _, char_code(Char, Code)) :-
    member(Code, [97, 233, 0, 128512]),
    character(Code, Char).
text_answer(Codes, _, atomic_list_concat(Parts, b, Atom)) :-
    '$atom'(Codes, Atom),
    split(Codes, Parts).
text_answer(Codes, _, upcase_atom(_, Upper)) :-
    maplist(upper, Codes, Uppers),
    '$atom'(Uppers, Upper).
text_answer(_, Number, number_codes(Number, Digits)) :-
    '$codes'(Number, Digits).
text_answer(_, Number, atom_number(Atom, Number)) :-
    '$concat'([Number], Atom).

character(Code, Char) :-
    '$atom'([Code], Char).

upper(Code, Upper) :-
    ( Code =:= 32 -> Upper = Code ; Upper is Code - 32 ).

split(Codes, [Part|Parts]) :-
    (   append(Front, [98|Back], Codes)
    ->  split(Back, Parts)
    ;   Front = Codes,
        Parts = []
    ),
    '$atom'(Front, Part).

term_answer(functor(Term, Name, Arity)) :-
    '$functor'(Term, Name, Arity).
term_answer(Term =.. [Name|Arguments]) :-
    '$functor'(Term, Name, _),
    findall(Place, term_answer(arg(Place, Term, _)), Places),
    maplist(argument_of(Term), Places, Arguments).
term_answer(arg(Place, Term, Part)) :-
    '$arguments'(Term, Parts),
    list_answer(nth1(Place, Parts, Part)).
term_answer(term_variables(Term, Variables)) :-
    leaves(Term, Leaves, []),
    include(var, Leaves, Occurrences),
    without_repeats(Occurrences, Variables).
term_answer(ground(Term)) :-
    term_answer(term_variables(Term, [])).
term_answer(numbervars(Term, Start, End)) :-
    term_answer(term_variables(Term, Variables)),
    foldl(numbered, Variables, Start, End).
term_answer(subsumes_term(General, Specific)) :-
    \+ \+ ( term_answer(numbervars(Specific, 0, _)), General = Specific ).
term_answer(Left =@= Right) :-
    maplist(numbered_copy, [Left, Right], [Same, Same]).
term_answer(Left \= Right) :-
    \+ Left = Right.

argument_of(Term, Place, Argument) :-
    '$arg'(Place, Term, Argument).

numbered('$VAR'(Number), Number, Next) :-
    Next is Number + 1.

numbered_copy(Term, Numbered) :-
    '$copy'(Term, Copy),
    term_answer(numbervars(Copy, 0, _)),
    Numbered = Copy.

leaves(Term) -->
    (   { compound(Term) }
    ->  { '$arguments'(Term, Arguments) },
        foldl(leaves, Arguments)
    ;   [Term]
    ).

without_repeats([], []).
without_repeats([Item|Items], [Item|Set]) :-
    exclude(==(Item), Items, Others),
    without_repeats(Others, Set).

list_answer(append([], List, List)).
list_answer(append([Item|Front], Back, [Item|List])) :-
    list_answer(append(Front, Back, List)).
list_answer(member(Item, List)) :-
    append(_, [Item|_], List).
list_answer(memberchk(Item, List)) :-
    \+ \+ append(_, [Item|_], List).
list_answer(select(Item, List, Rest)) :-
    append(Front, [Item|Back], List),
    append(Front, Back, Rest).
list_answer(nth0(Place, List, Item)) :-
    append(Front, [Item|_], List),
    count(Front, Place).
list_answer(nth1(Place, List, Item)) :-
    append(Front, [Item|_], List),
    count([Item|Front], Place).
list_answer(length(List, Length)) :-
    count(List, Length).
list_answer(reverse(List, Reversed)) :-
    foldl(pushed, List, [], Reversed).
list_answer(last(List, Last)) :-
    append(_, [Last], List).
list_answer(sum_list(List, Sum)) :-
    foldl(operated(+), List, 0, Sum).
list_answer(max_list([First|Others], Greatest)) :-
    foldl(operated(max), Others, First, Greatest).
list_answer(min_list([First|Others], Least)) :-
    foldl(operated(min), Others, First, Least).
list_answer(list_to_set(List, Set)) :-
    without_repeats(List, Set).
list_answer(delete(List, Unwanted, Kept)) :-
    findall(Item, ( member(Item, List), Item =\= Unwanted ), Kept).
list_answer(include(>(Bound), List, Kept)) :-
    findall(Item, ( member(Item, List), Bound > Item ), Kept).
list_answer(exclude(>(Bound), List, Kept)) :-
    findall(Item, ( member(Item, List), Bound =< Item ), Kept).
list_answer(aggregate_all(count, member(_, List), Count)) :-
    count(List, Count).
list_answer(between(Low, High, Number)) :-
    member(Number, [-2, -1, 0, 1, 2, 3, 4, 5]),
    Low =< Number,
    Number =< High.
list_answer(succ(Number, Next)) :-
    member(Number, [0, 1, 2, 3, 4, 5]),
    Next is Number + 1.
list_answer(plus(Left, Right, Sum)) :-
    Right is Sum - Left.

pushed(Item, List, [Item|List]).

operated(Operator, Right, Left, Value) :-
    Expression =.. [Operator, Left, Right],
    Value is Expression.

count(List, Count) :-
    '$skip_list'(List, Count, _).
