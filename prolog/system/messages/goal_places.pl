% Finds a goal in the text of its clause. The loader keeps only where a clause begins, so the text is
% scanned again when a message needs more.
%
% A phrase is a list of items, each a token or group(Opening, Items) for a pair of brackets.

:- module(goal_places, [goal_place/5, last_line/2]).

:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(system/settings)).
:- use_module(excerpts).

%!  goal_place(+ClausePlace, +Names, +Number, +InnerNames, -Place) is det.
%
%   The stored clause that was read at ClausePlace has goals with Names, and Place is where the one
%   with Number, from 0, is written. If its arguments hold just one goal with one of InnerNames, Place
%   is that of this goal. It is ClausePlace if the text has no such goal, as after an expansion.

goal_place(ClausePlace, Names, Number, InnerNames, Place) :-
    ClausePlace = at(File, _, _),
    (   clause_tokens(ClausePlace, Tokens),
        body_phrases(Tokens, Phrases),
        written_goal(Phrases, Names, Number, Outer)
    ->  (   findall(Inner, inner_goal(Outer, InnerNames, Inner), [Only])
        ->  Only = [First|_]
        ;   Outer = [First|_]
        ),
        item_token(First, token(_, _, Start)),
        place_position(Start, Line, Column),
        Place = at(File, Line, Column)
    ;   Place = ClausePlace
    ).

%!  last_line(+ClausePlace, -Line) is det.
%
%   The clause that begins at ClausePlace ends on Line, as far as its text can still be had.

last_line(ClausePlace, Line) :-
    (   clause_tokens(ClausePlace, Tokens),
        last(Tokens, token(end, _, End))
    ->  place_position(End, Line, _)
    ;   ClausePlace = at(_, Line, _)
    ).

clause_tokens(ClausePlace, Tokens) :-
    current_syntax(user, syntax(_, Dialect, _)),
    catch(with_text_at(ClausePlace, Stream, tokens(stream(Stream), Dialect, Tokens)), error(_, _), fail).

body_phrases(Tokens, Phrases) :-
    items(Tokens, Items, _),
    append(_, [token(name, Neck, _)|Body], Items),
    memberchk(Neck, [:-, -->, =>]),
    !,
    goal_phrases(Body, Phrases, []).

% Items are those up to the bracket that closes, or to the end.
items([], [], []).
items([Token|Tokens], Items, Rest) :-
    Token = token(Kind, _, _),
    (   memberchk(Kind, [')', ']', '}', end])
    ->  Items = [],
        Rest = Tokens
    ;   memberchk(Kind, ['(', open_call, '[', '{'])
    ->  items(Tokens, Inside, After),
        Items = [group(Token, Inside)|Later],
        items(After, Later, Rest)
    ;   Items = [Token|Later],
        items(Tokens, Later, Rest)
    ).

item_token(Item, Token) :-
    (   Item = group(Token, _)
    ->  true
    ;   Token = Item
    ).

% The phrases between the control constructs of a body.
goal_phrases(Items) -->
    (   { append(Before, [Connective|After], Items),
          is_connective(Connective)
        }
    ->  goal_phrases(Before),
        goal_phrases(After)
    ;   { Items = [token(name, \+, _)|Negated] }
    ->  goal_phrases(Negated)
    ;   { Items = [group(token(Kind, _, _), Inside)],
          Kind \== '['
        }
    ->  goal_phrases(Inside)
    ;   { Items == [] }
    ->  []
    ;   [Items]
    ).

is_connective(token(',', _, _)).
is_connective(token('|', _, _)).
is_connective(token(name, Name, _)) :-
    memberchk(Name, [;, ->, *->]).

% The translation of a grammar rule adds goals, so a goal may have to be counted among those of its name.
written_goal(Phrases, Names, Number, Phrase) :-
    nth0(Number, Names, Name),
    (   same_length(Phrases, Names),
        nth0(Number, Phrases, Phrase),
        ( has_name(Name, Phrase) ; Phrase = [token(variable, _, _)] )
    ;   findall(Index, nth0(Index, Names, Name), Indices),
        nth0(Nth, Indices, Number),
        include(has_name(Name), Phrases, Namesakes),
        nth0(Nth, Namesakes, Phrase)
    ).

has_name(Name, Phrase) :-
    memberchk(token(name, Name, _), Phrase).

inner_goal(Phrase, Names, Inner) :-
    member(group(token(open_call, _, _), Arguments), Phrase),
    goal_phrases(Arguments, Phrases, []),
    member(Argument, Phrases),
    (   member(Name, Names),
        has_name(Name, Argument)
    ->  Inner = Argument
    ;   inner_goal(Argument, Names, Inner)
    ).
