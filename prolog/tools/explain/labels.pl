% Terms as short texts, for the tracer and the views.
%
% A step event has '$VAR'(Id) for a variable. Names is an assoc from Id to the name to show.

:- module(explain_labels,
          [ query_names/3, event_text/3, goal_text/3, named_text/3, answer_texts/3, event_variables/2, worded/3,
            joined/3, clipped/3, counted/3, event_term/4, query_title/3, is_library_goal/1, event_term/2
          ]).

:- use_module(hornstrap(system/writing/brief_terms)).
:- use_module(hornstrap(system/writing/printing)).

%!  query_names(+Goal, +Pairs, -Names) is det.
%
%   Names names the variables in the events of Goal. Pairs has Name = Variable for those that have a name.

query_names(Goal, Pairs, Names) :-
    term_variables(Goal, Variables),
    findall(Id-Name,
            ( nth0(Id, Variables, Variable),
              once(( member(Name = Named, Pairs),
                     Named == Variable
                   ))
            ),
            Found),
    list_to_assoc(Found, Names).

%!  event_text(+Term, +Names, -Text) is det.
%!  goal_text(+Term, +Names, -Text) is det.
%
%   The atom Text is a Term of an event, as the right side of `=` or as one goal of a conjunction.

event_text(Term, Names, Text) :-
    event_text(Term, Names, 699, Text).

goal_text(Term, Names, Text) :-
    (   atom(Term)
    ->  named_text(Term, [], Text)
    ;   event_text(Term, Names, 999, Text)
    ).

event_text(Term, Names, Priority, Text) :-
    shortened(Term, Short),
    phrase(with_variables(Names, Short, Open), Pairs),
    term_text(Open, Pairs, Priority, Text).

with_variables(Names, Term, Open) -->
    (   { Term = '$VAR'(Id),
          integer(Id)
        }
    ->  { (   get_assoc(Id, Names, Name)
          ->  true
          ;   atom_concat('_G', Id, Name)
          )
        },
        [Name = Open]
    ;   { compound(Term) }
    ->  { Term =.. [Functor|Arguments] },
        foldl(with_variables(Names), Arguments, Opened),
        { Open =.. [Functor|Opened] }
    ;   { Open = Term }
    ).

%!  named_text(+Term, +Pairs, -Text) is det.
%
%   Text is an ordinary Term. Pairs has Name = Variable for its variables, and any other is `_`.

named_text(Term, Pairs, Text) :-
    named_text(Term, Pairs, 1200, Text).

named_text(Term, Pairs, Priority, Text) :-
    shortened(Term, Short),
    term_variables(Short, Variables),
    maplist(variable_pair(Pairs), Variables, Own),
    term_text(Short, Own, Priority, Text).

variable_pair(Pairs, Variable, Name = Variable) :-
    (   member(Name = Named, Pairs),
        Named == Variable
    ->  true
    ;   Name = '_'
    ).

shortened(Term, Short) :-
    abbreviated(Term, limits(60, 120, 60), Short).

term_text(Term, Pairs, Priority, Text) :-
    Options = [shown, quoted(true), spacing(next_argument), priority(Priority), variable_names(Pairs)],
    options_pieces(Term, Options, Pieces),
    pieces_codes(Pieces, Codes),
    atom_codes(Text, Codes).

%!  answer_texts(+Pairs, +Constraints, -Texts) is det.
%
%   Texts are the parts of an answer: `X = value` for each Name = Value in Pairs that says something, and
%   then the Constraints.

answer_texts(Pairs, Constraints, Texts) :-
    include(is_free, Pairs, Free),
    term_variables(Pairs-Constraints, Variables),
    findall(Name, ( nth1(Index, Variables, _), atom_concat('_G', Index, Name) ), Spare),
    maplist(pair, Spare, Variables, Others),
    append(Free, Others, Names),
    convlist(binding_text(Names), Pairs, Bindings),
    maplist(constraint_text(Names), Constraints, Pending),
    append(Bindings, Pending, Texts).

is_free(_ = Value) :-
    var(Value).

pair(Name, Variable, Name = Variable).

binding_text(Names, Name = Value, Text) :-
    \+ sub_atom(Name, 0, 1, _, '_'),
    named_text(Value, Names, 699, Shown),
    Shown \== Name,
    atomic_list_concat([Name, ' = ', Shown], Text).

constraint_text(Names, Constraint, Text) :-
    named_text(Constraint, Names, 999, Text).

%!  event_variables(+Term, -Ids) is det.
%
%   Ids are those of the variables in a Term of an event, from left to right.

event_variables(Term, Ids) :-
    findall(Id, ( sub_term(Part, Term), Part = '$VAR'(Id), integer(Id) ), All),
    list_to_set(All, Ids).

%!  event_term(+Event, -Term) is det.
%!  event_term(+Event, +Names, -Term, -Pairs) is det.
%
%   Term is the term Event of an event with real variables, and Pairs has Name = Variable for each.

event_term(Event, Term) :-
    empty_assoc(Names),
    event_term(Event, Names, Term, _).

event_term(Event, Names, Term, Pairs) :-
    phrase(with_variables(Names, Event, Term), Pairs),
    maplist(same_variable(Pairs), Pairs).

same_variable(Pairs, Pair) :-
    memberchk(Pair, Pairs).

%!  is_library_goal(+Goal) is semidet.
%
%   The Goal of an event is none of the program's own.

is_library_goal(Goal) :-
    functor(Goal, Name, Arity),
    Name \== (:),
    '$predicate'(Name, Arity, Kind, IsSystem, _),
    ( Kind == primitive ; IsSystem == true ),
    !.

%!  query_title(+Query, +Pairs, -Title) is det.
%
%   Title is Query as it would be typed.

query_title(Query, Pairs, Title) :-
    named_text(Query, Pairs, Shown),
    joined(['?- ', Shown, '.'], '', Title).

%!  worded(+Format, +Arguments, -Text) is det.
%
%   The atom Text is what format/2 would write.

worded(Format, Arguments, Text) :-
    format(atom(Text), Format, Arguments).

%!  joined(+Texts, +Separator, -Text) is det.
%
%   Text is the Texts with Separator between them.

joined(Texts, Separator, Text) :-
    atomic_list_concat(Texts, Separator, Text).

%!  clipped(+Text, +Length, -Short) is det.
%
%   Short is Text, ending in `...` if that is longer than Length.

clipped(Text, Length, Short) :-
    (   sub_atom(Text, 0, Length, After, Start),
        After > 3
    ->  atom_concat(Start, '...', Short)
    ;   Short = Text
    ).

%!  counted(+Count, +Noun, -Text) is det.
%
%   Text is such as `1 node` or `2 nodes`.

counted(Count, Noun, Text) :-
    (   Count =:= 1
    ->  worded('1 ~w', [Noun], Text)
    ;   worded('~d ~ws', [Count, Noun], Text)
    ).
