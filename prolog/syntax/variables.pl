% The variables of a clause that is being read.
%
% The value of a variable's token is variable(Name, Variable, Role), and all tokens with one name have
% one Variable. Role is `first` or `later`, and stays unbound for a name that occurs only once. Each `_`
% is a variable of its own, with the role `anonymous`.
%
% The table of the names is a trie on their hashes, which grows by binding its leaves. It is unbound, or
% a term whose arguments are unbound or node(Name, Variable, Role, Table), with the role of the first token.

:- module(read_variables,
          [ variable_value/3, with_new_variables/2, variable_tokens/2, variable_names/2, singleton_names/2
          ]).

:- use_module(hornstrap(base/host)).

%!  variable_value(+Name, ?Table, -Value) is det.
%
%   Value is that of the next token of the variable Name. Table is unbound at the start of a clause.

variable_value(Name, Table, Value) :-
    (   Name == '_'
    ->  Value = variable(Name, _, anonymous)
    ;   name_hash(Name, Hash),
        entered_value(Name, Table, Value, Hash)
    ).

% Each level of the trie takes five bits of Hash.
entered_value(Name, Table, Value, Hash) :-
    (   var(Table)
    ->  new_term(names, 32, Table)
    ;   true
    ),
    Index is (Hash /\ 31) + 1,
    term_arg(Index, Table, Node),
    (   var(Node)
    ->  Node = node(Name, Variable, Role, _),
        Value = variable(Name, Variable, Role)
    ;   Node = node(Known, Variable, Role, Deeper),
        (   Known == Name
        ->  Role = first,
            Value = variable(Name, Variable, later)
        ;   Rest is Hash >> 5,
            entered_value(Name, Deeper, Value, Rest)
        )
    ).

%!  with_new_variables(+Tokens0, -Tokens) is det.
%
%   Tokens is Tokens0, which an extension may have changed, with variables that follow from their names alone.

with_new_variables(Tokens0, Tokens) :-
    with_new_variables(Tokens0, _, Tokens).

with_new_variables([], _, []).
with_new_variables([Token0|Tokens0], Table, [Token|Tokens]) :-
    (   Token0 = token(variable, variable(Name, _, _), Place)
    ->  variable_value(Name, Table, Value),
        Token = token(variable, Value, Place)
    ;   Token = Token0
    ),
    with_new_variables(Tokens0, Table, Tokens).

%!  variable_tokens(+Tokens, -Occurrences) is det.
%
%   Occurrences are the tokens of named variables. They are all that the two predicates below need.

variable_tokens([], []).
variable_tokens([Token|Tokens], Occurrences) :-
    Token = token(Kind, Value, _),
    (   Kind \== variable
    ->  variable_tokens(Tokens, Occurrences)
    ;   Value = variable(_, _, Role),
        (   Role == anonymous
        ->  variable_tokens(Tokens, Occurrences)
        ;   Occurrences = [Token|Others],
            variable_tokens(Tokens, Others)
        )
    ).

%!  variable_names(+Tokens, -Names) is det.
%
%   Names has a pair Name = Variable for each named variable, in order of first occurrence.

variable_names([], []).
variable_names([token(Kind, Value, _)|Tokens], Names) :-
    (   Kind == variable,
        Value = variable(Name, Variable, Role),
        Role \== later,
        Role \== anonymous
    ->  Names = [Name = Variable|Others],
        variable_names(Tokens, Others)
    ;   variable_names(Tokens, Names)
    ).

%!  singleton_names(+Tokens, -Names) is det.
%
%   As variable_names/2, for the variables that occur once.

singleton_names([], []).
singleton_names([token(Kind, Value, _)|Tokens], Names) :-
    (   Kind == variable,
        Value = variable(Name, Variable, Role),
        var(Role)
    ->  Names = [Name = Variable|Others],
        singleton_names(Tokens, Others)
    ;   singleton_names(Tokens, Names)
    ).
