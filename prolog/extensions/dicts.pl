% Dicts such as point{x: 1, y: 2}, and functional notation on them, as in Point.x or Point.put(x, 3).
%
% Both are syntax errors in Prolog, so only a clause that the parser has refused is looked at. A dict is read
% as the term that library(swi/dicts) describes, and Dict.Key as '$dot'(Dict, Key). Expansion then puts a goal
% before each goal that has such a term, to compute its value.

:- module(dicts, [op(100, yfx, '$dot'), op(700, xfx, [:<, >:<]), op(800, xfx, :=)]).

:- reexport(library(swi/dicts)).

:- extension_hook(recovery, dict_tokens).
:- extension_hook(writer('$dict'/2), dict_parts).
:- extension_hook(term_expansion, dict_clause).
:- extension_hook(goal_expansion, dict_goal).

:- dynamic(has_read_a_dot/0).                   % until then, no clause is searched for one

% Reading.

dict_tokens(Pairs0, Pairs) :-
    phrase(tokens(Pairs), Pairs0).

% Up to the end, or to a closing bracket that has no opening one.
tokens(Pairs) -->
    (   part(Pairs, Rest)
    ->  tokens(Rest)
    ;   [','-Place]
    ->  { Pairs = [','-Place|Rest] },
        tokens(Rest)
    ;   { Pairs = [] }
    ).

% A token, or all that a pair of brackets holds, with the dots that follow it.
part(Pairs, Tail) -->
    (   [Tag-Place, '{'-_],
        { is_tag(Tag) },
        fields(Fields),
        ['}'-_]
    ->  { phrase(dict(Tag, Fields, Place), Pairs, Rest) },
        dots(Rest, Tail)
    ;   [Open-Place],
        { brackets(Open, Close) }
    ->  bracketed(Open-Place, Close, Pairs, Rest),
        dots(Rest, Tail)
    ;   [variable(Name)-Place]
    ->  { Pairs = [variable(Name)-Place|Rest] },
        dots(Rest, Tail)
    ;   [Token-Place],
        { \+ brackets(_, Token),
          Token \== ',',
          Pairs = [Token-Place|Tail]
        }
    ).

brackets(open_call, ')').
brackets('(', ')').
brackets('[', ']').
brackets('{', '}').

bracketed(Open, Close, [Open|Pairs], Tail) -->
    tokens(Inside),
    [Close-Place],
    { append(Inside, [Close-Place|Tail], Pairs) }.

is_tag(variable(_)).
is_tag(name(Name)) :-
    \+ memberchk(Name, [!, ;]),
    reading_module(Module),
    \+ current_op(_, _, Module:Name).

reading_module(Module) :-
    (   prolog_load_context(module, Loading)
    ->  Module = Loading
    ;   Module = user
    ).

fields(Fields) -->
    (   [Key-_, name(:)-_],
        { is_key(Key) }
    ->  value(Value),
        { Fields = [Key-Value|Others] },
        (   [','-_]
        ->  fields(Others),
            { Others \== [] }
        ;   { Others = [] }
        )
    ;   { Fields = [] }
    ).

is_key(name(_)).
is_key(number(Number)) :-
    integer(Number).

% In `key:(a, b)`, the bracket touches the colon but holds no arguments.
value(Pairs) -->
    parts(Parts),
    {   Parts = [open_call-Place|Rest]
    ->  Pairs = ['('-Place|Rest]
    ;   Pairs = Parts
    }.

parts(Pairs) -->
    (   part(Pairs, Rest)
    ->  parts(Rest)
    ;   { Pairs = [] }
    ).

dict(Tag, Fields, Place) -->
    { map_list_to_pairs(field_key, Fields, Keyed),
      dict_pairs(Dict, _, Keyed),
      dict_pairs(Dict, _, Sorted),
      pairs_values(Sorted, Ordered)
    },
    [name('$dict')-Place, open_call-Place, Tag-Place, ','-Place],
    pair_list(Ordered, Place),
    [')'-Place].

field_key(Token-_, Key) :-
    arg(1, Token, Key).

pair_list([], Place) -->
    ['['-Place, ']'-Place].
pair_list([Key-Value|Fields], Place) -->
    ['['-Place, name(-)-Place, open_call-Place, Key-Place, ','-Place, '('-Place],
    Value,
    [')'-Place, ')'-Place, '|'-Place],
    pair_list(Fields, Place),
    [']'-Place].

% A key goes in brackets, since it may be an operator.
dots(Pairs, Tail) -->
    (   [name('.')-Dot, Key-Place],
        { is_key(Key) ; Key = variable(_) }
    ->  { note_dot },
        (   [open_call-Open]
        ->  { Pairs = [name('$dot')-Dot, Key-Place|Arguments] },
            bracketed(open_call-Open, ')', Arguments, Rest)
        ;   { Pairs = [name('$dot')-Dot, '('-Place, Key-Place, ')'-Place|Rest] }
        ),
        dots(Rest, Tail)
    ;   { Pairs = Tail }
    ).

note_dot :-
    (   has_read_a_dot
    ->  true
    ;   assertz(has_read_a_dot)
    ).

% Writing.

dict_parts('$dict'(Tag, Pairs), 0, [term(Tag, 0), '{'|Parts]) :-
    phrase(pair_parts(Pairs), Parts).

pair_parts([]) -->
    ['}'].
pair_parts([Key-Value|Pairs]) -->
    [term(Key), :, term(Value, 599)],
    (   { Pairs == [] }
    ->  []
    ;   [',']
    ),
    pair_parts(Pairs).

% Expansion.

dict_clause(Term, [Clause]) :-
    has_read_a_dot,
    (   Term = (_ --> _)
    ->  has_dot(Term),
        dcg_translate_rule(Term, (Head :- Body))
    ;   Term = (Head :- Body)
    ->  has_dot(Head)
    ;   Term \= (:- _),
        Term \= (?- _),
        Term \= '=>'(_, _),
        has_dot(Term),
        Head-Body = Term-true
    ),
    plain_clause(Head, Body, Clause).

% `Dict.name(Arguments) := Value :- Body` defines a function of the dicts whose tag is this module.
plain_clause(Head, Body, (Plain :- Goals)) :-
    (   subsumes_term('$dot'(_, _) := _, Head)
    ->  Head = ('$dot'(Dict, Function) := Result),
        compound_name_arguments(Function, Name, Given),
        append(Given, [Dict, Value], Arguments),
        Plain =.. [Name|Arguments],
        Goals = (Body, Value = Result)
    ;   evaluated(Head, Plain, Goals, Body)
    ).

dict_goal(Goal, Goals) :-
    has_read_a_dot,
    has_dot(Goal),
    reading_module(Module),
    plain_goal(Goal, Module, Plain, Goals, Plain),
    Goals \== Goal.

% What an argument that is a goal needs is computed when that goal is called.
plain_goal(Goal, Module, Plain, Goals, Rest) :-
    (   Goal = Owner:Inner,
        atom(Owner)
    ->  expand_goal(Inner, Expanded),
        Plain-Goals = (Owner:Expanded)-Rest
    ;   predicate_property(Module:Goal, meta_predicate(Declaration))
    ->  Goal =.. [Name|Arguments],
        Declaration =.. [_|Modes],
        foldl(plain_argument, Modes, Arguments, Values, Goals, Rest),
        Plain =.. [Name|Values]
    ;   evaluated(Goal, Plain, Goals, Rest)
    ).

plain_argument(Mode, Argument, Value, Goals, Rest) :-
    (   memberchk(Mode, [0, ^]),
        \+ subsumes_term('$dot'(_, _), Argument)
    ->  Value-Goals = Argument-Rest
    ;   evaluated(Argument, Value, Goals, Rest)
    ).

% Goals, up to Rest, compute the dots of Term from the inside out.
evaluated(Term, Value, Goals, Rest) :-
    (   \+ has_dot(Term)
    ->  Value-Goals = Term-Rest
    ;   Term = '$dot'(Dict, Function)
    ->  foldl(evaluated, [Dict, Function], [Subject, Plain], Goals, ('.'(Subject, Plain, Value), Rest))
    ;   Term = Parameters>>Body
    ->  expand_goal(Body, Expanded),
        Value-Goals = (Parameters>>Expanded)-Rest
    ;   Term =.. [Name|Arguments],
        foldl(evaluated, Arguments, Values, Goals, Rest),
        Value =.. [Name|Values]
    ).

has_dot(Term) :-
    compound(Term),
    (   Term = '$dot'(_, _)
    ->  true
    ;   Term =.. [_|Arguments],
        member(Argument, Arguments),
        has_dot(Argument)
    ->  true
    ).
