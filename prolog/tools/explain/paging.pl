% Fits the trees of a drawing into the width of a page. A tree that fits is laid out by layout.pl. In any other
% the subtrees wrap, as words do, on to further shelves, which a rail down the left side joins to their parent.
% If that grows too tall, the drawing becomes the outline of outline.pl.
%
% A block is block(Width, Height, Boxes), with the boxes of layout.pl, its root first.

:- module(explain_paging, [paged/4]).

:- use_module(drawings).
:- use_module(layout).
:- use_module(outline).

% At this width the text is 9 points high on an A4 page. A subtree is never squeezed below the least.
page_width(720).
least_width(340).

% A page and a half.
most_height(1600).

gap(16).
rail_room(18).

%!  paged(+Trees, -Boxes, -Width, -Height) is det.
%
%   As laid_out/4, within the width of a page. An Edge may also be around(X, Y, Bend, Rail, Turn): it leaves
%   the parent at X, Y, runs level at the height Bend, down at Rail, and level again at the height Turn.

paged(Trees, Boxes, Width, Height) :-
    shelved(Trees, Shelved, ShelvedWidth, ShelvedHeight),
    (   most_height(Most),
        ShelvedHeight > Most,
        \+ ( member(box(_, _, _, _, shape(card(Kind, _, _, _, _), _, _, _, _, _), _), Shelved),
             is_circle(Kind)
           )
    ->  page_width(Room),
        outlined(Trees, Room, Boxes, Width, Height)
    ;   Boxes-Width-Height = Shelved-ShelvedWidth-ShelvedHeight
    ).

shelved(Trees, Boxes, Width, Height) :-
    page_width(Room),
    maplist(measured, Trees, Sized),
    maplist(fitted(Room), Sized, Blocks),
    shelves(Blocks, Room, Shelves),
    phrase(forest(Shelves, 0, Height), Boxes),
    foldl(right_edge, Boxes, 0, Width).

forest([], Height, Height) -->
    [].
forest([Shelf|Shelves], Top0, Height) -->
    { Top0 =:= 0 -> Top = 0 ; Top is Top0 + 28 },
    shelf(Shelf, 0, Top, root, Top, Bottom),
    forest(Shelves, Bottom, Height).

right_edge(box(_, _, X, _, shape(_, _, _, _, _, Span), _), Width0, Width) :-
    Width is max(Width0, X + Span // 2).

fitted(Room, Tree, Block) :-
    tidy_boxes([Tree], Boxes, Width, Height),
    (   ( Width =< Room ; Tree = sized(_, _, []) )
    ->  Block = block(Width, Height, Boxes)
    ;   wrapped(Room, Tree, Block)
    ).

% The rail ends at the last shelf, which so has the whole room. A long branch then does not drift to the right.
wrapped(Room, sized(Id, Shape, Children), block(Width, Height, [Root|Boxes])) :-
    rail_room(Rail),
    least_width(Least),
    Beside is max(Room - Rail, Least),
    once(append(Elders, [Youngest], Children)),
    maplist(fitted(Beside), Elders, ElderBlocks),
    fitted(Room, Youngest, Last),
    append(ElderBlocks, [Last], Blocks),
    shelves(Blocks, Beside, Shelves),
    Shape = shape(_, _, BoxHeight, _, Y, Span),
    Shelves = [First|Later],
    shelf_indent(Later, Indent),
    shelf_middle(First, Middle),
    X is max(Span // 2, min(Indent + Middle, Room - Span // 2)),
    Root = box(Id, none, X, Y, Shape, none),
    Foot is Y + BoxHeight,
    phrase(family(Shelves, Id, X, Foot, Foot, Height), Boxes),
    foldl(right_edge, [Root|Boxes], 0, Width).

shelf_indent(Later, Indent) :-
    (   Later == []
    ->  Indent = 0
    ;   rail_room(Indent)
    ).

shelves([], _, []).
shelves([Block|Blocks], Room, [[Block|Neighbours]|Shelves]) :-
    Block = block(Width, _, _),
    neighbours(Blocks, Width, Room, Neighbours, Others),
    shelves(Others, Room, Shelves).

neighbours(Blocks, Used0, Room, Neighbours, Others) :-
    (   Blocks = [Block|Later],
        Block = block(Width, _, _),
        gap(Gap),
        Used is Used0 + Gap + Width,
        Used =< Room
    ->  Neighbours = [Block|More],
        neighbours(Later, Used, Room, More, Others)
    ;   Neighbours = [],
        Others = Blocks
    ).

shelf_middle(Shelf, Middle) :-
    phrase(shelf(Shelf, 0, 0, root, 0, _), Boxes),
    findall(X, member(box(_, none, X, _, _, _), Boxes), [Left|Others]),
    last([Left|Others], Right),
    Middle is (Left + Right) // 2.

family([], _, _, _, Height, Height) -->
    [].
family([Shelf|Shelves], Id, X, Foot, Above, Height) -->
    { Turn is Above + 16,
      Top is Turn + 12,
      (   Above =:= Foot
      ->  Edge = from(X, Foot, Turn)
      ;   Bend is Foot + 16,
          Edge = around(X, Foot, Bend, 4, Turn)
      ),
      shelf_indent(Shelves, Indent)
    },
    shelf(Shelf, Indent, Top, child(Id, Edge), Top, Bottom),
    family(Shelves, Id, X, Foot, Bottom, Height).

shelf([], _, _, _, Bottom, Bottom) -->
    [].
shelf([block(Width, Height, [Root0|Boxes])|Blocks], Left, Top, Link, Bottom0, Bottom) -->
    { moved(Left, Top, Root0, Root1),
      linked(Link, Root1, Root),
      gap(Gap),
      Next is Left + Width + Gap,
      Bottom1 is max(Bottom0, Top + Height)
    },
    [Root],
    foldl(moved_box(Left, Top), Boxes),
    shelf(Blocks, Next, Top, Link, Bottom1, Bottom).

linked(root, Box, Box).
linked(child(Parent, Edge), box(Id, _, X, Y, Shape, _), box(Id, Parent, X, Y, Shape, Edge)).

moved_box(Right, Down, Box0) -->
    { moved(Right, Down, Box0, Box) },
    [Box].

moved(Right, Down, box(Id, Parent, X0, Y0, Shape, Edge0), box(Id, Parent, X, Y, Shape, Edge)) :-
    X is X0 + Right,
    Y is Y0 + Down,
    moved_edge(Edge0, Right, Down, Edge).

moved_edge(none, _, _, none).
moved_edge(from(X0, Y0, Turn0), Right, Down, from(X, Y, Turn)) :-
    maplist(plus, [X0, Y0, Turn0], [Right, Down, Down], [X, Y, Turn]).
moved_edge(around(X0, Y0, Bend0, Rail0, Turn0), Right, Down, around(X, Y, Bend, Rail, Turn)) :-
    maplist(plus, [X0, Y0, Bend0, Rail0, Turn0], [Right, Down, Down, Right, Down], [X, Y, Bend, Rail, Turn]).
