% Places the trees of a drawing on a plane, so that nothing overlaps.
%
% Each depth has a row, with a band for the labels above a band for the boxes. Edges run only in the gap
% between two rows. Subtrees are pushed together until their outlines nearly touch, and a parent is
% centred over its children, after Reingold and Tilford. The font is monospaced, so a text's width is
% known without the font. page.js repeats the pushing when a subtree is folded.

:- module(explain_layout,
          [ laid_out/4, line_height/2, tidy_boxes/4, measured/2, page_lines/2, wider/4, circle_radius/1,
            text_block/6
          ]).

:- use_module(drawings).
:- use_module(labels).

%!  laid_out(+Trees, -Boxes, -Width, -Height) is det.
%
%   Boxes has, parents first, a term
%
%       box(Id, Parent, X, Y, Shape, Edge)
%
%   for each node. X, Y is the middle of the box's top, and Parent is an Id or `none`. Shape is
%   shape(Card, BoxWidth, BoxHeight, Gutter, LabelHeight, Span), where the lines of Card have been wrapped,
%   Gutter is the room for the order of visit, and Span is the width of box and label together. Edge is
%   `none`, or from(X, Y, Turn): it leaves the parent at X, Y and runs level at the height Turn.

laid_out(Trees, Boxes, Width, Height) :-
    maplist(measured, Trees, Measured),
    tidy_boxes(Measured, Boxes, Width, Height).

%!  tidy_boxes(+Measured, -Boxes, -Width, -Height) is det.
%
%   As laid_out/4, for trees that measured/2 has given.

tidy_boxes(Measured, Boxes, Width, Height) :-
    rows(Measured, 0, Rows, Height),
    side_by_side(Measured, Placed, Outline),
    foldl(widest, Outline, 0-0, Left-Right),
    Width is Right - Left,
    Middle is -Left,
    phrase(foldl(boxes(Rows, none, Middle, none), Placed), Boxes).

widest(Left-Right, Left0-Right0, Least-Most) :-
    Least is min(Left, Left0),
    Most is max(Right, Right0).

% Text is no wider than Width in the font of a `body` or a `label`.
text_width(Text, Part, Width) :-
    atom_codes(Text, Codes),
    foldl(columns, Codes, 0, Columns),
    font_size(Part, Size),
    Width is (Columns * Size * 61 + 99) // 100.

% Scripts that a monospaced font may lack, or draws at double width, are given two columns.
columns(Code, Count0, Count) :-
    (   ( Code < 0x530 ; Code =:= 0x2026 )
    ->  Count is Count0 + 1
    ;   Count is Count0 + 2
    ).

font_size(body, 13).
font_size(label, 11).

%!  line_height(+Part, -Height) is det.
%
%   The lines of a `body` or a `label` are Height apart.

line_height(body, 17).
line_height(label, 14).

%!  circle_radius(-Radius) is det.
%
%   The circles of a Ferguson diagram have Radius.

circle_radius(17).

%!  measured(+Tree, -Sized) is det.
%
%   Sized is sized(Id, Shape, Children), with the Shape of laid_out/4.

measured(tree(Id, Card, Children), sized(Id, Shape, Sized)) :-
    (   Card = card(Kind, _, _, _, _),
        is_circle(Kind)
    ->  circle_shape(Card, Shape)
    ;   box_shape(Card, Shape)
    ),
    maplist(measured, Children, Sized).

circle_shape(card(Kind, Link, _, Body0, _), shape(card(Kind, Link, [], Body, []), Width, Height, 0, 0, Width)) :-
    phrase(foldl(wrapped(26), Body0), Body),
    foldl(wider(body), Body, 0, Side),
    aggregate_all(max(Count), ( member(Style-_, Body), aggregate_all(count, member(Style-_, Body), Count) ), Most),
    circle_radius(Radius),
    line_height(body, Step),
    Width is 2 * (Side + Radius + 8),
    Height is 2 * max(Radius, Most * Step).

box_shape(card(Kind, Link, Label0, Body0, Orders), Shape) :-
    text_block(Label0, label, 44, Label, LabelWidth, Lines),
    text_block(Body0, body, 44, Body, TextWidth, TextHeight),
    (   Label == []
    ->  LabelHeight = 0
    ;   LabelHeight is Lines + 8
    ),
    (   Orders == []
    ->  Gutter = 0
    ;   orders_text(Orders, Turns),
        text_width(Turns, label, Digits),
        Gutter is Digits + 8
    ),
    Width is (TextWidth + Gutter + 21) // 2 * 2,
    Height is TextHeight + 12,
    Span is (max(Width, LabelWidth) + 1) // 2 * 2,
    Shape = shape(card(Kind, Link, Label, Body, Orders), Width, Height, Gutter, LabelHeight, Span).

%!  text_block(+Lines0, +Part, +Most, -Lines, -Width, -Height) is det.
%
%   Lines are Lines0 wrapped at Most characters, and take so much room in the font of a `body` or a `label`.

text_block(Lines0, Part, Most, Lines, Width, Height) :-
    phrase(foldl(wrapped(Most), Lines0), Lines),
    foldl(wider(Part), Lines, 0, Width),
    length(Lines, Count),
    line_height(Part, Step),
    Height is Count * Step.

%!  wider(+Part, +Line, +Width0, -Width) is det.
%
%   Width is Width0, or that of Line in the font of a `body` or a `label` if that is greater.

wider(Part, _-Text, Width0, Width) :-
    text_width(Text, Part, Own),
    Width is max(Width0, Own).

%!  page_lines(+Lines0, -Lines) is det.
%
%   Lines are Lines0, each Style-Text, cut short if they are very long and broken to the width of a page.

page_lines(Lines0, Lines) :-
    findall(Style-Short, ( member(Style-Text, Lines0), clipped(Text, 250, Short) ), Clipped),
    phrase(foldl(wrapped(90), Clipped), Lines).

% A line of more than Most characters is broken after a comma or a space, if there is one in its second half.
wrapped(Most, Style-Text) -->
    (   { atom_length(Text, Length),
          Length > Most
        }
    ->  { (   Half is Most // 2,
              between(3, Half, Back),
              Before is Most - Back,
              sub_atom(Text, Before, 1, _, Character),
              memberchk(Character, [' ', ','])
          ->  Break is Before + 1
          ;   Break is Most - 2
          ),
          sub_atom(Text, 0, Break, _, Start),
          sub_atom(Text, Break, _, 0, End),
          atom_concat('  ', End, Rest)
        },
        [Style-Start],
        wrapped(Most, Style-Rest)
    ;   [Style-Text]
    ).

% A row is row(Turn, Top): edges run level at Turn, and the boxes begin at Top.
rows([], Bottom, [], Bottom).
rows([Tree|Trees], Above, [row(Turn, Top)|Rows], Height) :-
    foldl(taller, [Tree|Trees], 0-0, Labels-Boxes),
    (   Above =:= 0
    ->  Turn = 0,
        Top = Labels
    ;   Turn is Above + 16,
        Top is Turn + 12 + Labels
    ),
    Bottom is Top + Boxes,
    maplist(children, [Tree|Trees], Families),
    append(Families, Next),
    rows(Next, Bottom, Rows, Height).

taller(sized(_, shape(_, _, Box, _, Label, _), _), Labels0-Boxes0, Labels-Boxes) :-
    Labels is max(Labels0, Label),
    Boxes is max(Boxes0, Box).

children(sized(_, _, Children), Children).

% An outline has Left-Right for each depth of a tree, measured from its root. Placed has
% at(Offset, Id, Shape, Children) for each of the trees, measured from the middle of them.
side_by_side([], [], []).
side_by_side([Tree|Trees], Placed, Outline) :-
    foldl(pushed, [Tree|Trees], Row, [], Joint),
    last(Row, at(Last, _, _, _)),
    Shift is -(Last // 2),
    maplist(moved(Shift), Row, Placed),
    maplist(shifted(Shift), Joint, Outline).

pushed(sized(Id, Shape, Children), at(Offset, Id, Shape, Placed), Outline0, Outline) :-
    side_by_side(Children, Placed, Below),
    Shape = shape(_, _, _, _, _, Span),
    Right is Span // 2,
    Left is -Right,
    Own = [Left-Right|Below],
    clearance(Outline0, Own, 0, Offset),
    maplist(shifted(Offset), Own, Moved),
    merged(Outline0, Moved, Outline).

clearance(Outline, Own, Offset0, Offset) :-
    (   Outline = [_-Right|Deeper],
        Own = [Left-_|OwnDeeper]
    ->  Offset1 is max(Offset0, Right + 20 - Left),
        clearance(Deeper, OwnDeeper, Offset1, Offset)
    ;   Offset = Offset0
    ).

merged([], Outline, Outline).
merged([Left-Right0|Lefts], Rights0, Outline) :-
    (   Rights0 = [_-Right|Rights]
    ->  Outline = [Left-Right|Deeper],
        merged(Lefts, Rights, Deeper)
    ;   Outline = [Left-Right0|Lefts]
    ).

shifted(Shift, Left0-Right0, Left-Right) :-
    Left is Left0 + Shift,
    Right is Right0 + Shift.

moved(Shift, at(Offset0, Id, Shape, Children), at(Offset, Id, Shape, Children)) :-
    Offset is Offset0 + Shift.

boxes([row(Turn, Y)|Rows], Parent, Middle, Foot, at(Offset, Id, Shape, Children)) -->
    { X is Middle + Offset,
      (   Foot == none
      ->  Edge = none
      ;   Edge = from(Middle, Foot, Turn)
      ),
      Shape = shape(_, _, Height, _, _, _),
      Bottom is Y + Height
    },
    [box(Id, Parent, X, Y, Shape, Edge)],
    foldl(boxes(Rows, Id, X, Bottom), Children).
