% Lays out a large tree as an outline: a row for each node, indented below its parent, with its label beside it.
% As in the text, an only child stays in its parent's column.

:- module(explain_outline, [outlined/5]).

:- use_module(drawings).
:- use_module(labels).
:- use_module(layout).

indent(16).
row_gap(6).

%!  outlined(+Trees, +Room, -Boxes, -Width, -Height) is det.
%
%   As laid_out/4, in the width Room if it can be. An Edge is `none`, or beside(X, Y, Entry): it leaves the
%   parent at X, Y and enters the box by its `top` or its `side`.

outlined(Trees, Room, Boxes, Width, Height) :-
    phrase(rows(Trees, none, 0-Room, none, 0-0, Width-Height), Boxes).

rows([], _, _, _, Extent, Extent) -->
    [].
rows([tree(Id, Card, Children)|Trees], Parent, Left-Right, Edge, Width0-Y, Extent) -->
    { Room is Right - Left,
      row_shape(Card, Room, Shape, RowWidth, RowHeight),
      Shape = shape(_, BoxWidth, BoxHeight, _, _, _),
      indent(Indent),
      row_gap(Gap),
      maplist(is, [X, Stem, Foot], [Left + BoxWidth // 2, Left + Indent // 2, Y + BoxHeight]),
      maplist(is, [Width, Below], [max(Width0, Left + RowWidth), Y + RowHeight + Gap]),
      (   Children = [tree(_, card(_, plain, _, _, _), _)]
      ->  Inner-Entry = Left-top
      ;   Inner is Left + Indent,
          Entry = side
      )
    },
    [box(Id, Parent, X, Y, Shape, Edge)],
    rows(Children, Id, Inner-Right, beside(Stem, Foot, Entry), Width-Below, Extent1),
    rows(Trees, Parent, Left-Right, Edge, Extent1, Extent).

row_shape(card(Kind, Link, Label0, Body, Orders), Room, Shape, Width, Height) :-
    card_line(card(Kind, Link, [], Body, []), Line),
    (   atom_length(Line, Length),
        Length > 44,
        outcome_text(Body, Outcome),
        atom_concat('  % ', Outcome, Comment),
        atom_concat(Goals, Comment, Line)
    ->  Inside = [goal-Goals, remark-Outcome]
    ;   Inside = [goal-Line]
    ),
    measured(tree(_, card(Kind, Link, [], Inside, Orders), []), sized(_, Plain, _)),
    Plain = shape(card(_, _, _, Lines, _), BoxWidth, BoxHeight, Gutter, _, Span),
    side_label(Label0, Label1),
    % A letter of a label is nearly 7 wide.
    Most is max(24, (Room - BoxWidth - 8) // 7),
    text_block(Label1, label, Most, Label, LabelWidth, LabelHeight),
    Shape = shape(card(Kind, Link, Label, Lines, Orders), BoxWidth, BoxHeight, Gutter, 0, Span),
    Width is BoxWidth + 8 + LabelWidth,
    Height is max(BoxHeight, LabelHeight).

side_label([], []).
side_label([caption-Caption|Bindings], [side_caption-Caption|Lines]) :-
    (   Bindings == []
    ->  Lines = []
    ;   pairs_values(Bindings, Texts),
        joined(Texts, ', ', Text),
        Lines = [side_binding-Text]
    ).
