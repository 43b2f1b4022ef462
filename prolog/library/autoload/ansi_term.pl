% Text in colour.

:- module(ansi_term, [ansi_format/3, ansi_format/4]).

:- use_module(hornstrap(system/checks)).

%!  ansi_format(+Attributes, +Format, +Arguments) is det.
%!  ansi_format(+Stream, +Attributes, +Format, +Arguments) is det.
%
%   As format/2,3. On a terminal, and unless NO_COLOR is set, the text has Attributes, which is one or
%   a list of `bold`, `faint`, `italic`, `underline`, `negative`, `crossed_out`, and fg/1, bg/1, hfg/1
%   and hbg/1 of a colour's name. fg/1 and bg/1 also take a number up to 255, and fg/3 and bg/3 the
%   amounts of red, green and blue. Any other attribute leaves the text as it is.

ansi_format(Attributes, Format, Arguments) :-
    current_output(Stream),
    ansi_format(Stream, Attributes, Format, Arguments).

ansi_format(Stream, Attributes, Format, Arguments) :-
    need(nonvar, Attributes, ansi_format/3),
    (   is_list(Attributes)
    ->  List = Attributes
    ;   List = [Attributes]
    ),
    (   shows_colour(Stream),
        convlist(parameters, List, Lists),
        append(Lists, [First|Others])
    ->  atomic_list_concat([First|Others], ;, Parameters),
        format(codes(Codes), Format, Arguments),
        format(Stream, '\e[~wm~s\e[0m', [Parameters, Codes])
    ;   format(Stream, Format, Arguments)
    ).

shows_colour(Stream) :-
    member(Alias-Device, [user_output-output, user_error-error]),
    stream_property(Standard, alias(Alias)),
    memberchk(Stream, [Alias, Standard]),
    '$os'(terminal, Device, _),
    \+ ( getenv('NO_COLOR', Value),
         Value \== ''
       ).

parameters(Attribute, Numbers) :-
    ground(Attribute),
    Attribute =.. [Name|Arguments],
    (   Arguments == []
    ->  nth0(Number, [reset, bold, faint, italic, underline, blink, -, negative, conceal, crossed_out], Name),
        Numbers = [Number]
    ;   memberchk(Name-Base, [fg-30, bg-40, hfg-90, hbg-100, fg8-30, bg8-40]),
        colour(Arguments, Base, Numbers)
    ).

colour([Colour], Base, [Number]) :-
    nth0(Offset, [black, red, green, yellow, blue, magenta, cyan, white, -, default], Colour),
    Number is Base + Offset.
colour([Index], Base, [Extended, 5, Index]) :-
    integer(Index),
    Extended is Base + 8.
colour([Red, Green, Blue], Base, [Extended, 2, Red, Green, Blue]) :-
    maplist(integer, [Red, Green, Blue]),
    Extended is Base + 8.
