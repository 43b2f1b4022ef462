% The labels on the edges of a search tree, and the names that they give to variables.
%
% A clause is renamed apart at each use, so its variable X is shown as X_3 on an edge down to depth 3.

:- module(explain_edges, [edge_label/7]).

:- use_module(clause_captions).
:- use_module(constraints).
:- use_module(drawings).
:- use_module(labels).
:- use_module(tabled_calls).

%!  edge_label(+Edge, +Goal, +Depth, +Names0, -Names, -Place, -Label) is det.
%
%   Label, as in drawings.pl, is that of Edge, which solves the selected Goal by the clause at Place.

edge_label(Edge, Goal, Depth, Names0, Names, Place, Label) :-
    (   Edge = clause(Which, (Head :- Body), Unifier)
    ->  clause_origin(Which, Head, Place, Own),
        event_variables(Head-Body, Ids),
        (   same_length(Ids, Own)
        ->  foldl(renamed(Depth), Ids, Own, Names0, Names)
        ;   Names = Names0
        ),
        clause_caption(Which, Place, Caption),
        exclude(is_anonymous(Ids, Own), Unifier, Telling),
        first_lines(binding_line(Names), Telling, binding, Bindings),
        Label = [caption-Caption|Bindings]
    ;   Edge = solution(Unifier)
    ->  Names-Place = Names0-none,
        solution_caption(Goal, Caption),
        first_lines(binding_line(Names), Unifier, binding, Bindings),
        Label = [caption-Caption|Bindings]
    ;   Names = Names0,
        plain_edge(Edge, Place, Label)
    ).

renamed(Depth, Id, Name, Names0, Names) :-
    (   Name == '_'
    ->  Names = Names0
    ;   atomic_list_concat([Name, '_', Depth], Wanted),
        assoc_to_values(Names0, Taken),
        unused(Wanted, Taken, Fresh),
        put_assoc(Id, Names0, Fresh, Names)
    ).

unused(Wanted, Taken, Name) :-
    (   memberchk(Wanted, Taken)
    ->  atom_concat(Wanted, '_', Longer),
        unused(Longer, Taken, Name)
    ;   Name = Wanted
    ).

is_anonymous(Ids, Own, '$VAR'(Id) = _) :-
    nth1(Index, Ids, Id),
    nth1(Index, Own, '_').

solution_caption(Goal, Caption) :-
    (   is_constraint(Goal)
    ->  Caption = 'constraint posted'
    ;   table_answers(Goal, _)
    ->  Caption = 'from the table'
    ;   Caption = 'built in'
    ).

plain_edge(query, none, []).
plain_edge(unexplored, none, []).
plain_edge(branch(1), none, [caption-'first branch']).
plain_edge(branch(2), none, [caption-'second branch']).
plain_edge(cut, none, [caption-cut]).
plain_edge(rewritten, none, [caption-'stands for']).
plain_edge(inner, none, [caption-'inner search']).
plain_edge(negation, none, [caption-'negated goal']).
plain_edge(negation_holds, none, [caption-'the negation holds']).
plain_edge(more, none, [caption-'more solutions']).
plain_edge(clause(Indicator, Number), Place, [caption-Caption]) :-
    clause_origin(clause(Indicator, Number), _, Place, _),
    clause_caption(clause(Indicator, Number), Place, Caption).
plain_edge(pruned(Edge), Place, Label) :-
    plain_edge(Edge, Place, Label).

binding_line(Names, Variable = Value, binding-Text) :-
    event_text(Variable, Names, Left),
    event_text(Value, Names, Right),
    joined([Left, Right], ' = ', Text).
