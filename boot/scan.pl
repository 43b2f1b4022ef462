% Core Prolog. The boot scanner knows the tokens that the portable part of prolog/ uses.
%
% A token is name(Atom), call(Atom) for a name and its `(`, variable(Name), constant(Term), or
% punctuation(Code).

% boot_tokens(+Codes, -Tokens, -Rest): the tokens of one clause. Fails at the end of the text.
boot_tokens([Code|Codes], Tokens, Rest) :-
    boot_class(Code, Class),
    boot_token(Class, Code, Codes, Tokens, Rest).

boot_class(Code, layout) :- =<(Code, 32), !.
boot_class(Code, small) :- >=(Code, 97), =<(Code, 122), !.
boot_class(Code, capital) :- >=(Code, 65), =<(Code, 90), !.
boot_class(Code, digit) :- >=(Code, 48), =<(Code, 57), !.
boot_class(95, capital) :- !.
boot_class(37, comment) :- !.
boot_class(39, quote) :- !.
boot_class(34, string) :- !.
boot_class(Code, solo) :- boot_among(Code, '!;'), !.
boot_class(Code, punctuation) :- boot_among(Code, '()[]{},|'), !.
boot_class(_, symbol).

boot_among(Code, Atom) :-
    '$atom'([Code], Character),
    '$find'(Atom, Character, 0, _).

boot_token(layout, _, Codes, Tokens, Rest) :-
    boot_tokens(Codes, Tokens, Rest).
boot_token(comment, _, Codes0, Tokens, Rest) :-
    boot_append(_, [10|Codes], Codes0),
    !,
    boot_tokens(Codes, Tokens, Rest).
boot_token(small, Code, Codes0, Tokens, Rest) :-
    boot_run(Codes0, [small, capital, digit], Run, Codes),
    boot_name([Code|Run], Codes, Tokens, Rest).
boot_token(capital, Code, Codes0, [variable(Name)|Tokens], Rest) :-
    boot_run(Codes0, [small, capital, digit], Run, Codes),
    '$atom'([Code|Run], Name),
    boot_tokens(Codes, Tokens, Rest).
boot_token(digit, Code, Codes0, [constant(Number)|Tokens], Rest) :-
    boot_number([Code|Codes0], Number, Codes),
    !,
    boot_tokens(Codes, Tokens, Rest).
boot_token(quote, Quote, Codes0, Tokens, Rest) :-
    boot_quoted(Codes0, Quote, Text, Codes),
    boot_name(Text, Codes, Tokens, Rest).
boot_token(string, Quote, Codes0, [constant(Text)|Tokens], Rest) :-
    boot_quoted(Codes0, Quote, Text, Codes),
    boot_tokens(Codes, Tokens, Rest).
boot_token(solo, Code, Codes, Tokens, Rest) :-
    boot_name([Code], Codes, Tokens, Rest).
boot_token(punctuation, Code, Codes, [punctuation(Mark)|Tokens], Rest) :-
    '$atom'([Code], Mark),
    boot_tokens(Codes, Tokens, Rest).
boot_token(symbol, 46, [Next|Rest], [], Rest) :-
    =<(Next, 32),
    !.
boot_token(symbol, Code, Codes0, Tokens, Rest) :-
    boot_run(Codes0, [symbol], Run, Codes),
    boot_name([Code|Run], Codes, Tokens, Rest).

boot_name(Text, [40|Codes], [call(Name)|Tokens], Rest) :-
    !,
    '$atom'(Text, Name),
    boot_tokens(Codes, Tokens, Rest).
boot_name(Text, Codes, [name(Name)|Tokens], Rest) :-
    '$atom'(Text, Name),
    boot_tokens(Codes, Tokens, Rest).

% The longest run of characters of the given classes.
boot_run([Code|Codes], Classes, [Code|Run], Rest) :-
    boot_class(Code, Class),
    boot_member(Class, Classes),
    !,
    boot_run(Codes, Classes, Run, Rest).
boot_run(Rest, _, [], Rest).

boot_number([48, 39|Codes], Code, Rest) :-
    boot_character(Codes, Code, Rest).
boot_number([48, 120|Codes], Number, Rest) :-
    boot_run(Codes, [digit, small, capital], Digits, Rest),
    '$number'(Digits, 16, Number).
boot_number(Codes, Number, Rest) :-
    boot_run(Codes, [digit], Whole, [46|Codes1]),
    boot_run(Codes1, [digit], [Digit|Digits], Rest),
    boot_append(Whole, [46, Digit|Digits], Text),
    '$number'(Text, float, Number).
boot_number(Codes, Number, Rest) :-
    boot_run(Codes, [digit], Digits, Rest),
    '$number'(Digits, 10, Number).

boot_quoted([Quote|Rest], Quote, [], Rest) :-
    !.
boot_quoted(Codes0, Quote, [Code|Text], Rest) :-
    boot_character(Codes0, Code, Codes),
    boot_quoted(Codes, Quote, Text, Rest).

boot_character([92, Letter|Rest], Code, Rest) :-
    boot_member(escape(Letter, Code), [escape(110, 10), escape(114, 13), escape(116, 9), escape(Code, Code)]),
    !.
boot_character([Code|Rest], Code, Rest).
