% The old textbook spelling with a space before the bracket: parent (phil, chas).
%
% In standard Prolog only a bracket that touches a name opens its arguments. Here any bracket after a name
% does, unless the name is an operator. So `\+ (a, b)` and `X is 2 * (3 + 4)` keep their meaning, as does
% every other standard text.

:- module(classic_syntax, []).

:- extension_hook(tokens, joined).

joined([], []).
joined([Token|Tokens0], [Token|Tokens]) :-
    (   Token = name(Name)-_,
        Tokens0 = ['('-Place|Later],
        \+ is_operator(Name)
    ->  joined([open_call-Place|Later], Tokens)
    ;   joined(Tokens0, Tokens)
    ).

% The program may be reading in a module that has operators of its own.
is_operator(Name) :-
    (   prolog_load_context(module, Module)
    ->  current_op(_, _, Module:Name)
    ;   current_op(_, _, user:Name)
    ).
