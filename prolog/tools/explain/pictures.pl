% Writes a drawing as SVG, or as one HTML page around the same SVG.
%
% Every text of the user's goes through escaped/2, and only into the content of an element. The page's
% script gets its data from attributes that hold numbers.

:- module(explain_pictures, [put_svg_drawing/2, put_html_drawing/2]).

:- use_module(figures).
:- use_module(labels).
:- use_module(layout).
:- use_module(paging).
:- use_module(program).

%!  put_svg_drawing(+Drawing, +Out) is det.
%
%   Writes Drawing with its title and notes, on a background of its own and within the width of a page.

put_svg_drawing(drawing(Title, Trees, _, Notes), Out) :-
    paged(Trees, Boxes, TreeWidth, TreeHeight),
    page_lines([title-Title], Heading),
    findall(note-Note, member(Note, Notes), Whole),
    page_lines(Whole, Remarks),
    append(Heading, Remarks, Lines),
    foldl(wider(body), Lines, TreeWidth, Inner),
    length(Heading, Above),
    length(Remarks, Below),
    Top is 35 + 17 * Above,
    Width is Inner + 48,
    Height is Top + TreeHeight + 36 + 17 * Below,
    Left is (Width - TreeWidth) // 2,
    clipped(Title, 140, Short),
    escaped(Short, Name),
    format(Out, '<svg xmlns="http://www.w3.org/2000/svg" width="~d" height="~d" viewBox="0 0 ~d ~d" role="img">~n',
           [Width, Height, Width, Height]),
    format(Out, '<title>~w</title>~n<style>~n', [Name]),
    put_resource('picture.css', Out),
    format(Out, '</style>~n<rect class="paper" width="~d" height="~d" rx="10"/>~n', [Width, Height]),
    foldl(put_margin_line(Out), Heading, 32, _),
    format(Out, '<g transform="translate(~d ~d)">~n', [Left, Top]),
    put_boxes(Boxes, Out, _),
    format(Out, '</g>~n', []),
    Foot is Top + TreeHeight + 31,
    foldl(put_margin_line(Out), Remarks, Foot, _),
    format(Out, '</svg>~n', []).

put_margin_line(Out, Style-Text, Y, Next) :-
    put_figure(text(Style, 24, Y, Text), Out),
    Next is Y + 17.

% Numbers maps the Id of each node to its number in the picture.
put_boxes(Boxes, Out, Numbers) :-
    findall(Id-Number, nth1(Number, Boxes, box(Id, _, _, _, _, _)), Pairs),
    list_to_assoc([none-0|Pairs], Numbers),
    forall(member(Box, Boxes), put_box(Box, Numbers, Out)).

put_box(Box, Numbers, Out) :-
    Box = box(Id, Parent, X, Y, shape(card(Kind, _, _, _, _), _, _, _, _, Span), _),
    get_assoc(Id, Numbers, Number),
    get_assoc(Parent, Numbers, Above),
    format(Out, '<g class="node ~w" id="n~d" data-parent="~d" data-span="~d" transform="translate(~d ~d)">~n',
           [Kind, Number, Above, Span, X, Y]),
    box_figures(Box, Figures),
    forall(member(Figure, Figures), put_figure(Figure, Out)),
    format(Out, '</g>~n', []).

put_figure(edge(Link, X, Y, Moves), Out) :-
    format(Out, '<path class="edge ~w" d="M~d ~d', [Link, X, Y]),
    forall(member(Move, Moves), put_move(Move, Out)),
    format(Out, '"/>~n', []).
put_figure(frame(Left, Width, Height), Out) :-
    format(Out, '<rect class="box" x="~d" width="~d" height="~d" rx="6"/>~n', [Left, Width, Height]).
put_figure(half(Side, Middle, Radius), Out) :-
    memberchk(Side-Sweep, [upper-0, lower-1]),
    format(Out, '<path class="~w" d="M~d ~d A~d ~d 0 0 ~d -~d ~d Z"/>~n',
           [Side, Radius, Middle, Radius, Radius, Sweep, Radius, Middle]).
put_figure(text(Class, X, Y, Text), Out) :-
    escaped(Text, Safe),
    format(Out, '<text class="~w" x="~d" y="~d">~w</text>~n', [Class, X, Y, Safe]).

put_move(v(Y), Out) :-
    format(Out, ' V~d', [Y]).
put_move(h(X), Out) :-
    format(Out, ' H~d', [X]).

%!  put_html_drawing(+Drawing, +Out) is det.
%
%   Writes page.html, with each {{part}} of it filled in.

put_html_drawing(Drawing, Out) :-
    Drawing = drawing(_, Trees, _, _),
    laid_out(Trees, Boxes, _, _),
    findall(File, program_file(File), Files),
    resource_text('page.html', Template),
    atomic_list_concat([Start|Sections], '{{', Template),
    write(Out, Start),
    Page = page(Drawing, Boxes, _Numbers, Files),
    maplist(put_section(Page, Out), Sections).

put_section(Page, Out, Section) :-
    atomic_list_concat([Part, After], '}}', Section),
    put_part(Part, Page, Out),
    write(Out, After).

put_part(title, page(drawing(Title, _, _, _), _, _, _), Out) :-
    put_escaped(Out, Title).
put_part(notes, page(drawing(_, _, _, Notes), _, _, _), Out) :-
    joined(Notes, ' ', Text),
    put_escaped(Out, Text).
put_part(style, _, Out) :-
    put_resource('picture.css', Out),
    put_resource('page.css', Out).
put_part(script, _, Out) :-
    put_resource('page.js', Out).
put_part(program, page(_, _, _, Files), Out) :-
    forall(nth1(Number, Files, File), put_file(Out, Number, File)).
put_part(tree, page(_, Boxes, Numbers, _), Out) :-
    put_boxes(Boxes, Out, Numbers).
put_part(steps, page(drawing(_, _, Steps, _), _, Numbers, Files), Out) :-
    forall(member(Step, Steps), put_step(Step, Numbers, Files, Out)).

% A page is passed around, so it names a file without its folder.
put_file(Out, Number, File) :-
    file_base_name(File, Name),
    escaped(Name, Heading),
    format(Out, '<h2>~w</h2>~n<ol id="file~d">~n', [Heading, Number]),
    file_lines(File, Lines),
    forall(( member(Line, Lines),
             escaped(Line, Safe)
           ),
           format(Out, '<li>~w</li>~n', [Safe])),
    format(Out, '</ol>~n', []).

put_step(step(Id, Place, Words), Numbers, Files, Out) :-
    get_assoc(Id, Numbers, Node),
    format(Out, '<li data-node="~d"', [Node]),
    (   Place = lines(File, From, To),
        nth1(Number, Files, File)
    ->  format(Out, ' data-file="~d" data-from="~d" data-to="~d"', [Number, From, To])
    ;   true
    ),
    escaped(Words, Safe),
    format(Out, '>~w</li>~n', [Safe]).

put_resource(Name, Out) :-
    resource_text(Name, Text),
    write(Out, Text).

resource_text(Name, Text) :-
    atom_concat('tools/explain/', Name, Path),
    '$open'(Path, resource, false, Stream),
    stream_codes(Stream, Codes),
    '$close'(Stream, _),
    atom_codes(Text, Codes).

stream_codes(Stream, Codes) :-
    '$get'(Stream, Code),
    (   Code < 0
    ->  Codes = []
    ;   Codes = [Code|More],
        stream_codes(Stream, More)
    ).

put_escaped(Out, Text) :-
    escaped(Text, Safe),
    write(Out, Safe).

escaped(Text, Safe) :-
    atom_codes(Text, Codes),
    phrase(foldl(escaped_code, Codes), Escaped),
    atom_codes(Safe, Escaped).

% XML has no way to write most control characters.
escaped_code(Code, Codes, Rest) :-
    (   entity(Code, Entity)
    ->  atom_codes(Entity, Own),
        append(Own, Rest, Codes)
    ;   ( Code < 32, Code =\= 0'\t ; Code =:= 0xFFFE ; Code =:= 0xFFFF )
    ->  Codes = [0xFFFD|Rest]
    ;   Codes = [Code|Rest]
    ).

entity(0'<, '&lt;').
entity(0'>, '&gt;').
entity(0'&, '&amp;').
entity(0'", '&quot;').
entity(0'\n, ' ').
