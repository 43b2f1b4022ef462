% Writes a drawing for LaTeX, as a TikZ picture. The file compiles by itself, and can also be read by \input
% into a document that loads the package tikz.
%
% A user's text is set in the typewriter font, with every sign given by its number, so none is ever a command.

:- module(explain_tikz, [put_tikz_drawing/2]).

:- use_module(drawings).
:- use_module(figures).
:- use_module(labels).
:- use_module(layout).
:- use_module(paging).

% A unit of the layout, in points. TeX has no length above 16,383 points, so a taller picture is made smaller.
unit(0.6).
most_points(16000).

%!  put_tikz_drawing(+Drawing, +Out) is det.
%
%   Writes Drawing with its title and notes.

put_tikz_drawing(drawing(Title, Trees0, _, Notes), Out) :-
    maplist(printable_tree, Trees0, Trees),
    paged(Trees, Boxes, TreeWidth, TreeHeight),
    page_lines([title-Title], Heading0),
    findall(note-Note, member(Note, Notes), Remarks0),
    page_lines(Remarks0, Remarks1),
    maplist(printable_line, Heading0, Heading),
    maplist(printable_line, Remarks1, Remarks),
    length(Heading, Above),
    length(Remarks, Below),
    append(Heading, Remarks, Lines),
    foldl(wider(body), Lines, TreeWidth, Width),
    Height is TreeHeight + 17 * (Above + Below) + 40,
    put_opening(Width, Height, Out),
    forall(nth1(Index, Heading, Style-Text),
           ( Y is 17 * (Index - Above - 1),
             put_figure(text(Style, 0, Y, Text), none, 0, 0, Out)
           )),
    forall(member(Box, Boxes), put_box(Box, Out)),
    forall(nth1(Index, Remarks, Style-Text),
           ( Y is TreeHeight + 10 + 17 * Index,
             put_figure(text(Style, 0, Y, Text), none, 0, 0, Out)
           )),
    put_lines(['\\end{tikzpicture}', '\\hornstrapend'], Out).

put_opening(Width, Height, Out) :-
    unit(Usual),
    most_points(Most),
    Unit is min(Usual, Most / max(Width, Height)),
    maplist(is, Paper, [ceiling(Width * Unit) + 40, ceiling(Height * Unit) + 40]),
    % A letter of the font is 0.525 of its size wide, and one of the layout 0.61.
    maplist(is, [Body, Label], [15 * Unit, 12.7 * Unit]),
    put_lines([ '% Made by hornstrap explain. Compile this file, or \\input it after \\usepackage{tikz}.',
                '\\ifdefined\\tikzpicture',
                '  \\def\\hornstrapbegin{}\\def\\hornstrapend{}',
                '\\else',
                '  \\def\\hornstrapbegin{\\RequirePackage{fix-cm}\\documentclass{article}\\usepackage{tikz}'
              ],
              Out),
    format(Out, '    \\usepackage[paperwidth=~dpt,paperheight=~dpt,margin=12pt]{geometry}~n', Paper),
    put_lines([ '    \\pagestyle{empty}\\begin{document}}',
                '  \\def\\hornstrapend{\\end{document}}',
                '\\fi',
                '\\hornstrapbegin\\noindent'
              ],
              Out),
    format(Out, '\\begin{tikzpicture}[x=~4fpt, y=-~4fpt, inner sep=0pt, line width=0.5pt, draw=gray,~n', [Unit, Unit]),
    format(Out, '  body/.style={font=\\ttfamily\\fontsize{~2f}{~2f}\\selectfont},~n', [Body, Body]),
    format(Out, '  small/.style={font=\\ttfamily\\fontsize{~2f}{~2f}\\selectfont},~n', [Label, Label]),
    forall(style(Name, Options), format(Out, '  hs ~w/.style={~w},~n', [Name, Options])),
    put_lines([']'], Out).

put_lines(Lines, Out) :-
    forall(member(Line, Lines), format(Out, '~w~n', [Line])).

% Each kind of card, each link and each style of text.
style(goals, 'fill=blue!5').
style(answer, 'fill=green!15, draw=green!50!black, line width=1pt').
style(success, 'fill=green!8, draw=green!50!black').
style(failure, 'fill=red!8, draw=red!70!black').
style(exception, 'fill=violet!10, draw=violet').
style(pruned, dashed).
style(cut_off, 'fill=yellow!20, dashed').
style(table, 'fill=cyan!8, draw=cyan!50!black').
style(plain, solid).
style(inner, 'densely dotted').
style(untaken, dashed).
style(upper, 'fill=blue!12').
style(lower, 'fill=green!18').
style(title, body).
style(note, 'body, text=darkgray').
style(goal, 'body, text=darkgray').
style(selected, body).
style(remark, 'body, text=darkgray').
style(result, body).
style(call, body).
style(head, body).
style(instance, 'body, text=darkgray').
style(reason, 'body, text=blue!70!black').
style(caption, 'small, text=blue!70!black').
style(binding, 'small, text=darkgray').
style(side_caption, 'hs caption').
style(side_binding, 'hs binding').
style(order, 'small, text=darkgray').

put_box(Box, Out) :-
    Box = box(_, _, X, Y, shape(card(Kind, _, _, _, _), _, _, _, _, _), _),
    box_figures(Box, Figures),
    forall(member(Figure, Figures), put_figure(Figure, Kind, X, Y, Out)).

put_figure(edge(Link, FromX, FromY, Moves), _, X, Y, Out) :-
    Across is X + FromX,
    Down is Y + FromY,
    format(Out, '\\draw[hs ~w] (~d,~d)', [Link, Across, Down]),
    foldl(put_move(X, Y, Out), Moves, Across-Down, _),
    format(Out, ';~n', []).
put_figure(frame(Left, Width, Height), Kind, X, Y, Out) :-
    (   is_circle(Kind)
    ->  true
    ;   Across is X + Left,
        format(Out, '\\draw[hs ~w, rounded corners=3pt] (~d,~d) rectangle +(~d,~d);~n', [Kind, Across, Y, Width, Height])
    ).
put_figure(half(Side, Middle, Radius), _, X, Y, Out) :-
    memberchk(Side-Angle, [upper-(-180), lower-180]),
    Across is X + Radius,
    Down is Y + Middle,
    format(Out, '\\draw[hs ~w] (~d,~d) arc (0:~d:~d) -- cycle;~n', [Side, Across, Down, Angle, Radius]).
put_figure(text(Style, TextX, TextY, Text), _, X, Y, Out) :-
    text_anchor(Style, Anchor),
    memberchk(Anchor-Side, [start-'base west', middle-base, end-'base east']),
    Across is X + TextX,
    Down is Y + TextY,
    format(Out, '\\node[hs ~w, anchor=~w] at (~d,~d) {', [Style, Side, Across, Down]),
    atom_codes(Text, Codes),
    maplist(put_code_for_tex(Out), Codes),
    format(Out, '};~n', []).

put_move(X, Y, Out, Move, Across0-Down0, Across-Down) :-
    (   Move = h(To)
    ->  Across is X + To,
        Down = Down0
    ;   Move = v(To),
        Across = Across0,
        Down is Y + To
    ),
    format(Out, ' -- (~d,~d)', [Across, Down]).

put_code_for_tex(Out, Code) :-
    (   (   code_type(Code, alnum)
        ;   memberchk(Code, [0'(, 0'), 0'., 0'=, 0'/, 0'+, 0'*, 0':, 0'[, 0']])
        ),
        Code =\= 0'_
    ->  put_code(Out, Code)
    ;   Code =:= 32
    ->  write(Out, '\\ ')
    ;   Code =:= 0x2026
    ->  write(Out, '\\makebox[0.525em][l]{.\\kern-0.3em.}')
    ;   format(Out, '\\symbol{~d}', [Code])
    ).

printable_tree(tree(Id, card(Kind, Link, Label0, Body0, Orders), Children0),
               tree(Id, card(Kind, Link, Label, Body, Orders), Children)) :-
    maplist(printable_line, Label0, Label),
    maplist(printable_line, Body0, Body),
    maplist(printable_tree, Children0, Children).

% A character that plain pdflatex lacks is shown as Prolog would escape it.
printable_line(Style-Text0, Style-Text) :-
    atom_codes(Text0, Codes),
    maplist(printable_code, Codes, Parts),
    joined(Parts, '', Text).

printable_code(Code, Part) :-
    (   (   between(32, 126, Code)
        ;   between(0xC0, 0xFF, Code),
            \+ memberchk(Code, [0xD0, 0xD7, 0xDE, 0xF0, 0xF7, 0xFE])
        )
    ->  char_code(Part, Code)
    ;   worded('\\x~16R\\', [Code], Part)
    ).
