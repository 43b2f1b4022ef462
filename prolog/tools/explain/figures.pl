% The figures that draw one box of layout.pl, for any format. The origin is the middle of the box's top.
%
%     edge(Link, X, Y, Moves)        from X, Y; a move is v(Y) or h(X)
%     frame(Left, Width, Height)     the box itself
%     half(Side, Middle, Radius)     the `upper` or `lower` half of a circle round 0, Middle
%     text(Style, X, Y, Text)        Y is the base line

:- module(explain_figures, [box_figures/2, text_anchor/2]).

:- use_module(drawings).
:- use_module(layout).

%!  box_figures(+Box, -Figures) is det.
%
%   Figures draw Box, with the edge that leads to it.

box_figures(box(_, _, X, Y, Shape, Edge), Figures) :-
    phrase(figures(Shape, Edge, X, Y), Figures).

figures(shape(card(Kind, Link, Label, Body, Orders), Width, Height, Gutter, LabelHeight, _), Edge, X, Y) -->
    { Left is -(Width // 2),
      Top is 13 - LabelHeight
    },
    (   { Edge = beside(_, _, _) }
    ->  outline_edge(Edge, Link, X, Y, Left),
        { Beside is 8 - Left },
        lines(Label, label, Beside, 11)
    ;   edge(Edge, Link, X, Y, LabelHeight),
        lines(Label, label, 0, Top)
    ),
    [frame(Left, Width, Height)],
    (   { Orders == [] }
    ->  []
    ;   { orders_text(Orders, Turns),
          Margin is Left + 8
        },
        [text(order, Margin, 19, Turns)]
    ),
    (   { is_circle(Kind) }
    ->  circle(Kind, Body, Height)
    ;   { Start is Left + Gutter + 10 },
        lines(Body, body, Start, 19)
    ).

edge(none, _, _, _, _) -->
    [].
edge(from(FromX, FromY, Turn), Link, X, Y, Label) -->
    { maplist(is, [Across, Up, Level, End], [FromX - X, FromY - Y, Turn - Y, -Label]) },
    [edge(Link, Across, Up, [v(Level), h(0), v(End)])].
% The rail is shared, so it is drawn whole whatever the link.
edge(around(FromX, FromY, Bend, Rail, Turn), Link, X, Y, Label) -->
    { maplist(is, [Across, Up, First, Side, Level], [FromX - X, FromY - Y, Bend - Y, Rail - X, Turn - Y]),
      End is -Label
    },
    [edge(plain, Across, Up, [v(First), h(Side), v(Level)]), edge(Link, Side, Level, [h(0), v(End)])].

outline_edge(beside(FromX, FromY, Entry), Link, X, Y, Left) -->
    { Across is FromX - X,
      Up is FromY - Y
    },
    (   { Entry == top }
    ->  [edge(Link, Across, Up, [v(0)])]
    ;   [edge(Link, Across, Up, [v(14), h(Left)])]
    ).

lines([], _, _, _) -->
    [].
lines([Style-Text|Lines], Part, X, Y) -->
    [text(Style, X, Y, Text)],
    { line_height(Part, Height),
      Next is Y + Height
    },
    lines(Lines, Part, X, Next).

% What is written stands to the right of its half, and what is proved and how to the left.
circle(Kind, Body, Height) -->
    { Middle is Height // 2,
      circle_radius(Radius),
      maplist(is, [Top, Bottom, Right, Left], [Middle - Radius, Middle + Radius, Radius + 8, -Radius - 8])
    },
    [edge(plain, 0, 0, [v(Top)]), half(upper, Middle, Radius)],
    (   { Kind == joined }
    ->  [half(lower, Middle, Radius)],
        (   { Bottom < Height }
        ->  [edge(plain, 0, Bottom, [v(Height)])]
        ;   []
        )
    ;   []
    ),
    quarter(Body, call, Right, above(Middle)),
    quarter(Body, head, Right, below(Middle)),
    quarter(Body, instance, Left, above(Middle)),
    quarter(Body, reason, Left, below(Middle)).

quarter(Body, Style, X, Where) -->
    { findall(Style-Text, member(Style-Text, Body), Lines),
      length(Lines, Count),
      line_height(body, Height),
      (   Where = above(Middle)
      ->  Y is Middle - 4 - (Count - 1) * Height
      ;   Where = below(Middle),
          Y is Middle + 14
      )
    },
    lines(Lines, body, X, Y).

%!  text_anchor(+Style, -Anchor) is det.
%
%   The `start`, the `middle` or the `end` of a text in Style is at its X.

text_anchor(Style, Anchor) :-
    (   memberchk(Style, [caption, binding])
    ->  Anchor = middle
    ;   memberchk(Style, [instance, reason])
    ->  Anchor = end
    ;   Anchor = start
    ).
