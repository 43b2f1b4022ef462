% Core Prolog. The boot parser: operator precedence by recursive descent, with a fixed table.
% Variables is an open list of name(Name, Variable).

boot_term(Max, Variables, Term, Tokens0, Tokens) :-
    boot_primary(Tokens0, Max, Variables, Left, Priority, Tokens1),
    !,
    boot_infixes(Tokens1, Left, Priority, Max, Variables, Term, Tokens).

boot_primary([constant(Term)|Tokens], _, _, Term, 0, Tokens).
boot_primary([variable('_')|Tokens], _, _, _, 0, Tokens).
boot_primary([variable(Name)|Tokens], _, Variables, Term, 0, Tokens) :-
    boot_member(name(Name, Term), Variables).
boot_primary([call(Name)|Tokens0], _, Variables, Term, 0, Tokens) :-
    boot_arguments(Variables, Arguments, [], Tokens0, [punctuation(')')|Tokens]),
    =..(Term, [Name|Arguments]).
boot_primary([punctuation('(')|Tokens0], _, Variables, Term, 0, Tokens) :-
    boot_term(1200, Variables, Term, Tokens0, [punctuation(')')|Tokens]).
boot_primary([punctuation('{'), punctuation('}')|Tokens], _, _, '{}', 0, Tokens).
boot_primary([punctuation('{')|Tokens0], _, Variables, '{}'(Term), 0, Tokens) :-
    boot_term(1200, Variables, Term, Tokens0, [punctuation('}')|Tokens]).
boot_primary([punctuation('['), punctuation(']')|Tokens], _, _, [], 0, Tokens).
boot_primary([punctuation('[')|Tokens0], _, Variables, List, 0, Tokens) :-
    boot_arguments(Variables, List, Tail, Tokens0, Tokens1),
    boot_tail(Tokens1, Variables, Tail, Tokens).
boot_primary([name(-), constant(Number)|Tokens], _, _, Term, 0, Tokens) :-
    is(Term, -(Number)).
boot_primary([name(Name)|Tokens0], Max, Variables, Term, Priority, Tokens) :-
    boot_prefix(Name, Priority, Right),
    =<(Priority, Max),
    boot_term(Right, Variables, Operand, Tokens0, Tokens),
    =..(Term, [Name, Operand]).
boot_primary([name(Name)|Tokens], _, _, Name, 0, Tokens).

boot_arguments(Variables, [Term|Terms], Tail, Tokens0, Tokens) :-
    boot_term(999, Variables, Term, Tokens0, Tokens1),
    ;(->(=(Tokens1, [punctuation(',')|Tokens2]),
         boot_arguments(Variables, Terms, Tail, Tokens2, Tokens)),
      =([Terms, Tokens], [Tail, Tokens1])).

boot_tail([punctuation(']')|Tokens], _, [], Tokens).
boot_tail([punctuation('|')|Tokens0], Variables, Tail, Tokens) :-
    boot_term(999, Variables, Tail, Tokens0, [punctuation(']')|Tokens]).

boot_infixes([Token|Tokens0], Left, LeftPriority, Max, Variables, Term, Tokens) :-
    boot_operator(Token, Name, Tokens0, Tokens1),
    boot_infix(Name, Priority, LeftMax, RightMax),
    =<(Priority, Max),
    =<(LeftPriority, LeftMax),
    !,
    boot_term(RightMax, Variables, Right, Tokens1, Tokens2),
    =..(Operation, [Name, Left, Right]),
    boot_infixes(Tokens2, Operation, Priority, Max, Variables, Term, Tokens).
boot_infixes(Tokens, Term, _, _, _, Term, Tokens).

boot_operator(name(Name), Name, Tokens, Tokens).
boot_operator(call(Name), Name, Tokens, [punctuation('(')|Tokens]).
boot_operator(punctuation(','), ',', Tokens, Tokens).

boot_prefix(:-, 1200, 1199).
boot_prefix(?-, 1200, 1199).
boot_prefix(dynamic, 1150, 1149).
boot_prefix(discontiguous, 1150, 1149).
boot_prefix(meta_predicate, 1150, 1149).
boot_prefix(multifile, 1150, 1149).
boot_prefix(\+, 900, 900).
boot_prefix(-, 200, 200).

boot_infix(Name, Priority, LeftMax, RightMax) :-
    boot_infix_row(Priority, LeftMax, RightMax, Names),
    boot_member(Name, Names),
    !.

boot_infix_row(1000, 999, 1000, [',']).
boot_infix_row(1200, 1199, 1199, [:-, -->]).
boot_infix_row(1100, 1099, 1100, [;]).
boot_infix_row(1050, 1049, 1050, [->, *->]).
boot_infix_row(700, 699, 699, [=, \=, ==, \==, @<, @>, @=<, @>=, =.., =@=, is, =:=, =\=, <, >, =<, >=]).
boot_infix_row(600, 599, 600, [:]).
boot_infix_row(500, 500, 499, [+, -, /\, \/, xor]).
boot_infix_row(400, 400, 399, [*, /, //, mod, rem, div, <<, >>]).
boot_infix_row(200, 199, 200, [^, **]).
