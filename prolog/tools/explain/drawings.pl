% A drawing is what a view of trees hands to a format. This file writes one as text and as DOT.
%
%     drawing(Title, Trees, Steps, Notes)     Title and each note are atoms
%     tree(Id, Card, Children)                Id is a ground term
%     card(Kind, Link, Label, Body, Orders)
%     step(Id, Place, Words)                  what the page says and lights; Place is as in program.pl, or `none`
%
% Kind is goals, answer, success, failure, exception, pruned, cut_off or table. Link, the edge from the parent,
% is plain, inner or untaken. Label is on that edge and Body is in the box. Both are lists of Style-Text,
% where Style is caption or binding in a label, and goal, selected, remark or result in a body. Orders
% are the turns at which the node was visited. A circle is of the Kind joined or half, and the styles of its
% body are call, head, instance and reason.

:- module(explain_drawings,
          [ put_text_drawing/2, put_dot_drawing/2, orders_text/2, outcome_text/2, first_lines/4, more_line/3,
            is_circle/1, card_line/2
          ]).

:- use_module(labels).

:- meta_predicate(first_lines(2, +, +, -)).

%!  first_lines(:Line, +Items, +Style, -Lines) is det.
%
%   Lines are what Line makes of Items, but no more than ten. The last may count the rest, in Style.

first_lines(Line, Items, Style, Lines) :-
    length(Shown, 9),
    (   append(Shown, [_, _|Others], Items)
    ->  length([_, _|Others], Left),
        maplist(Line, Shown, Own),
        more_line(Left, Style, More),
        append(Own, [More], Lines)
    ;   maplist(Line, Items, Lines)
    ).

%!  more_line(+Count, +Style, -Line) is det.
%
%   Line says that Count items are left out.

more_line(Count, Style, Style-Text) :-
    worded('... ~d more', [Count], Text).

%!  is_circle(?Kind) is nondet.
%
%   A card of Kind is drawn as in ferguson.pl, and not as a box.

is_circle(joined).
is_circle(half).

%!  put_text_drawing(+Drawing, +Out) is det.
%
%   Writes Drawing as an outline. An only child with a label stays in its parent's column, so that a long
%   branch does not drift to the right.

put_text_drawing(drawing(_, Trees, _, Notes), Out) :-
    forall(member(Tree, Trees),
           ( put_tree(Tree, '', '', Out),
             nl(Out)
           )),
    forall(member(Note, Notes), format(Out, '~w~n', [Note])).

put_tree(tree(_, Card, Children), First, Margin, Out) :-
    card_line(Card, Line),
    format(Out, '~w~w~n', [First, Line]),
    (   Children = [Only],
        Only = tree(_, card(_, plain, [_|_], _, _), _)
    ->  put_child(Only, '↓ ', '', Margin, Out)
    ;   put_children(Children, Margin, Out)
    ).

put_children([], _, _).
put_children([Child|Children], Margin, Out) :-
    (   Children == []
    ->  put_child(Child, '└─ ', '   ', Margin, Out)
    ;   put_child(Child, '├─ ', '│  ', Margin, Out)
    ),
    put_children(Children, Margin, Out).

put_child(Tree, Joint, Rail, Margin, Out) :-
    Tree = tree(_, card(_, _, Label, _, _), _),
    atom_concat(Margin, Joint, First),
    atom_concat(Margin, Rail, Inner),
    (   Label = [caption-Caption|Bindings]
    ->  styled_texts(Bindings, [binding], Unifier),
        (   Unifier == ''
        ->  format(Out, '~w~w~n', [First, Caption])
        ;   format(Out, '~w~w  {~w}~n', [First, Caption, Unifier])
        ),
        put_tree(Tree, Inner, Inner, Out)
    ;   put_tree(Tree, First, Inner, Out)
    ).

%!  card_line(+Card, -Line) is det.
%
%   Line has all that is inside the box of Card.

card_line(card(Kind, _, _, Body, Orders), Line) :-
    (   is_circle(Kind)
    ->  maplist(circle_part, Body, Parts)
    ;   findall(Part, body_part(Body, Orders, Part), Parts)
    ),
    joined(Parts, ' ', Line).

circle_part(Style-Text, Part) :-
    memberchk(Style-Format, [call-'◠ ~w', head-' ◡ ~w', instance-' % ~w', reason-'~w']),
    worded(Format, [Text], Part).

body_part(_, Orders, Part) :-
    Orders \== [],
    orders_text(Orders, Text),
    worded('[~w]', [Text], Part).
body_part([First|Lines], _, Part) :-
    maplist(pointed, Lines, Pointed),
    styled_texts([First|Pointed], [goal, selected], Part),
    Part \== ''.
body_part(Body, _, Part) :-
    outcome_text(Body, Outcome),
    (   Body = [remark-_|_]
    ->  Part = Outcome
    ;   worded(' % ~w', [Outcome], Part)
    ).

%!  outcome_text(+Body, -Text) is semidet.
%
%   Text has the remarks of Body, each with the results that follow it. Fails if there are none.

outcome_text(Body, Text) :-
    append(_, [remark-Remark|Lines], Body),
    !,
    phrase(outcome_parts(Lines, ': '), Parts),
    joined([Remark|Parts], '', Text).

outcome_parts([], _) -->
    [].
outcome_parts([Style-Text|Lines], Separator) -->
    (   { Style == remark }
    ->  ['; ', Text],
        outcome_parts(Lines, ': ')
    ;   [Separator, Text],
        outcome_parts(Lines, ', ')
    ).

% The selected goal needs a sign only if it is not the first.
pointed(Style-Text0, Style-Text) :-
    (   Style == selected
    ->  atom_concat('▸', Text0, Text)
    ;   Text = Text0
    ).

styled_texts(Lines, Styles, Text) :-
    findall(Own, ( member(Style-Own, Lines), memberchk(Style, Styles) ), Texts),
    joined(Texts, ', ', Text).

%!  orders_text(+Orders, -Text) is det.
%
%   Text has the first few of the Orders.

orders_text(Orders, Text) :-
    (   Orders = [First, Second, _, _|_]
    ->  joined([First, Second, '…'], ',', Text)
    ;   joined(Orders, ',', Text)
    ).

%!  put_dot_drawing(+Drawing, +Out) is det.
%
%   Writes Drawing in the language of Graphviz.

put_dot_drawing(drawing(Title, Trees, _, Notes), Out) :-
    dot_string([Title|Notes], Heading),
    format(Out, 'digraph explanation {~n', []),
    format(Out, '    graph [label=~w, labelloc=t, ordering=out, fontname="monospace"];~n', [Heading]),
    format(Out, '    node [shape=box, style="rounded,filled", fontname="monospace", fontsize=11];~n', []),
    format(Out, '    edge [fontname="monospace", fontsize=9, arrowhead=none];~n', []),
    foldl(put_dot_tree(Out, 0), Trees, 0, _),
    format(Out, '}~n', []).

put_dot_tree(Out, Parent, tree(_, card(Kind, Link, Label, Body, Orders), Children), Count0, Count) :-
    Number is Count0 + 1,
    findall(Part, limit(1, ( Orders \== [], body_part([], Orders, Part) )), Turns),
    (   is_circle(Kind)
    ->  maplist(circle_part, Body, Texts)
    ;   pairs_values(Body, Texts)
    ),
    append(Turns, Texts, Lines),
    dot_string(Lines, Inside),
    dot_look(Kind, Look),
    format(Out, '    n~d [label=~w, ~w];~n', [Number, Inside, Look]),
    (   Parent =:= 0
    ->  true
    ;   pairs_values(Label, Captions),
        dot_string(Captions, Beside),
        dot_line(Link, Style),
        format(Out, '    n~d -> n~d [label=~w, style=~w];~n', [Parent, Number, Beside, Style])
    ),
    foldl(put_dot_tree(Out, Number), Children, Number, Count).

dot_look(goals, 'fillcolor="#f3f6fb"').
dot_look(answer, 'fillcolor="#dcf5e3", penwidth=2').
dot_look(success, 'fillcolor="#dcf5e3"').
dot_look(failure, 'fillcolor="#fde8e7"').
dot_look(exception, 'fillcolor="#f4e6fd"').
dot_look(table, 'fillcolor="#e3f4f7"').
dot_look(joined, 'shape=ellipse, fillcolor="#f3f6fb"').
dot_look(half, 'shape=house, style=filled, fillcolor="#f3f6fb"').
dot_look(pruned, 'style="rounded,dashed"').
dot_look(cut_off, 'fillcolor="#fff4d6", style="rounded,filled,dashed"').

dot_line(plain, solid).
dot_line(inner, dotted).
dot_line(untaken, dashed).

dot_string(Lines, String) :-
    maplist(dot_escaped, Lines, Escaped),
    joined(Escaped, '\\n', Inside),
    joined(['"', Inside, '"'], '', String).

% Graphviz reads entities in a label, as well as backslashes.
dot_escaped(Text, Escaped) :-
    foldl(replaced, [('\\')-'\\\\', '"'-'\\"', '&'-'&amp;', '\n'-'\\n'], Text, Escaped).

replaced(Old-New, Text0, Text) :-
    atomic_list_concat(Parts, Old, Text0),
    joined(Parts, New, Text).
