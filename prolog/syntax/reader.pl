% The reader: scanner, LL(1) parser and operator precedence, in that order.

:- module(reader, [read_clause_from/3, tokens_reading/3, parser_hook/1, recovery_hook/1]).

:- use_module(scanner).
:- use_module(grammar).
:- use_module(precedence).

%!  parser_hook(?Hook) is semidet.
%
%   Extensions have changed the grammar. call(Hook, Tokens, Syntax, Term, Parsed) takes the place of
%   the parser, unless it fails. Parsed are the tokens that Term is made from. The system's own files are
%   always read without extensions.

:- dynamic(parser_hook/1).

%!  recovery_hook(?Hook) is semidet.
%
%   call(Hook, Refused, Tokens) gives Tokens to try in place of those that the parser has refused.

:- dynamic(recovery_hook/1).

%!  read_clause_from(+Source, +Syntax, -Reading) is det.
%
%   Reads the next clause of Source, which is stream(Stream) or text(Codes). Syntax is
%   syntax(Scope, Dialect, DoubleQuotes): the scope of the operators; `iso`, `lenient` or `swi`, each
%   of which accepts more than the one before; and the value of the flag `double_quotes`. Reading is one of
%
%       term(Term, Tokens, Place)        see variables.pl for the tokens, and scanner.pl for the place
%       end_of_file
%       error(Cause, Line, Column)       the whole faulty clause has been consumed

read_clause_from(Source, Syntax, Reading) :-
    Syntax = syntax(Scope, Dialect, _),
    (   Scope = file(_)
    ->  standard_tokens(Source, Dialect, Tokens)
    ;   tokens(Source, Dialect, Tokens)
    ),
    tokens_reading(Tokens, Syntax, Reading).

%!  tokens_reading(+Tokens, +Syntax, -Reading) is det.
%
%   As read_clause_from/3, for a clause that has been scanned.

tokens_reading(Tokens, Syntax, Reading) :-
    Tokens = [token(Kind, _, _)|_],
    (   Kind == end_of_file
    ->  Reading = end_of_file
    ;   catch(tokens_term(Tokens, Syntax, Reading),
              error(syntax_error(Fault), _),
              second_reading(Fault, Tokens, Syntax, Reading))
    ).

second_reading(Fault, Refused, Syntax, Reading) :-
    (   recovery_hook(Hook),
        Syntax \= syntax(file(_), _, _),
        call(Hook, Refused, Tokens)
    ->  catch(tokens_term(Tokens, Syntax, Reading),
              error(syntax_error(Second), _),
              fault_reading(Second, Tokens, Reading))
    ;   fault_reading(Fault, Refused, Reading)
    ).

tokens_term(Tokens, Syntax, Reading) :-
    Tokens = [token(_, _, Place)|_],
    (   parser_hook(Hook),
        Syntax \= syntax(file(_), _, _),
        call(Hook, Tokens, Syntax, Term, Parsed)
    ->  Reading = term(Term, Parsed, Place)
    ;   Reading = term(Term, Tokens, Place),
        clause_items(Tokens, Items),
        items_term(Items, Syntax, Term)
    ).

% What the scanner found wrong explains what the parser then finds.
fault_reading(Fault, Tokens, error(Cause, Line, Column)) :-
    (   first_error(Tokens, Cause, Place)
    ->  true
    ;   Fault = expected(Kinds, token(Kind, Value, Place))
    ->  Cause = expected(Kinds, Kind, Value)
    ;   Fault = at(Cause, Place)
    ),
    place_position(Place, Line, Column).

first_error([token(Kind, Value, Place0)|Tokens], Cause, Place) :-
    (   Kind == error
    ->  Cause = Value,
        Place = Place0
    ;   first_error(Tokens, Cause, Place)
    ).
