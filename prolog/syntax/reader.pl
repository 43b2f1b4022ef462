% The reader: scanner, LL(1) parser and operator precedence, in that order.

:- module(reader,
          [ read_clause_from/3, tokens_reading/3, parser_hook/1, recovery_hook/1, token_variables/2, variable_names/2,
            singleton_names/2
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(scanner).
:- use_module(grammar).
:- use_module(precedence).

%!  parser_hook(?Hook) is semidet.
%
%   Extensions have changed the grammar. call(Hook, Tokens, Syntax, Term, Occurrences) takes the place of
%   the parser, unless it fails. The system's own files are always read without extensions.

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
%       term(Term, Occurrences, Place)   see variable_names/2, and place_position/3 in scanner.pl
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

tokens_term(Tokens, Syntax, term(Term, Occurrences, Place)) :-
    Tokens = [token(_, _, Place)|_],
    (   parser_hook(Hook),
        Syntax \= syntax(file(_), _, _),
        call(Hook, Tokens, Syntax, Term, Occurrences)
    ->  true
    ;   clause_items(Tokens, Items),
        items_term(Items, Syntax, Term),
        token_variables(Tokens, Occurrences)
    ).

%!  token_variables(+Tokens, -Occurrences) is det.
%
%   Makes the variables of Tokens that have one name the same. See variable_names/2 for Occurrences.

token_variables(Tokens, Occurrences) :-
    occurrences(Tokens, Occurrences),
    (   Occurrences == []
    ->  true
    ;   sorted_pairs(Occurrences, Sorted),
        share_variables(Sorted)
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

occurrences([], []).
occurrences([token(Kind, Value, _)|Tokens], Occurrences) :-
    (   Kind \== variable
    ->  occurrences(Tokens, Occurrences)
    ;   Value = variable(Name, _, _),
        (   Name == '_'
        ->  occurrences(Tokens, Occurrences)
        ;   Occurrence = Name-Value,
            Occurrences = [Occurrence|Others],
            occurrences(Tokens, Others)
        )
    ).

% Gives each occurrence its role: `only`, `first` or `later`.
share_variables([Name-variable(_, Variable, Role)|Occurrences]) :-
    later_occurrences(Occurrences, Name, Variable, only, Role).

% Role is that of the first occurrence of Name, and is Role0 unless another follows.
later_occurrences([], _, _, Role, Role).
later_occurrences([Next-variable(_, Other, OtherRole)|Occurrences], Name, Variable, Role0, Role) :-
    (   Next == Name
    ->  Other = Variable,
        OtherRole = later,
        later_occurrences(Occurrences, Name, Variable, first, Role)
    ;   Role = Role0,
        later_occurrences(Occurrences, Next, Other, only, OtherRole)
    ).

%!  variable_names(+Occurrences, -Names) is det.
%
%   Names has a pair Name = Variable for each named variable, in order of first occurrence.

variable_names([], []).
variable_names([Name-variable(_, Variable, Role)|Occurrences], Names) :-
    (   Role == later
    ->  variable_names(Occurrences, Names)
    ;   Names = [Name = Variable|Others],
        variable_names(Occurrences, Others)
    ).

%!  singleton_names(+Occurrences, -Names) is det.
%
%   As variable_names/2, for the variables that occur once.

singleton_names([], []).
singleton_names([Name-variable(_, Variable, Role)|Occurrences], Names) :-
    (   Role == only
    ->  Names = [Name = Variable|Others]
    ;   Names = Others
    ),
    singleton_names(Occurrences, Others).
