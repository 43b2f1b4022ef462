% The warnings about a program's style, which style_check/1 turns on and off, and the places of the
% loader's messages.

:- module(load_warnings,
          [ report_at/4, file_place/3, check_style/5, check_written_text/3, is_newly_scattered/3, set_style/1,
            directive_place/2
          ]).

:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(syntax/variables)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).
:- use_module(source_files).

:- dynamic(warned/3).                           % Subject, Detail, File

source_files:unloading(Source) :-
    retractall(warned(_, _, Source)).

%!  report_at(+Kind, +Load, +Start, +Message) is det.
%
%   Reports Message for the term that begins at Start in the file of Load.

report_at(Kind, Load, Start, Message) :-
    file_place(Load, Start, Place),
    report(Kind, Place, Message).

%!  file_place(+Load, +Start, -Place) is det.
%
%   Place is Start as a message gives it. Start may be that already, or the scanner's place, whose
%   line and column are counted only now.

file_place(load(File, _, _, _), Start, Place) :-
    (   ( Start = at(_, _, _) ; Start == nowhere )
    ->  Place = Start
    ;   place_position(Start, Line, Column),
        Place = at(File, Line, Column)
    ).

%!  directive_place(+Load, -Place) is det.
%
%   Place is that of the directive that is being obeyed, or `nowhere`.

directive_place(load(File, _, _, _), Place) :-
    (   current_point(_, Line)
    ->  Place = at(File, Line, 1)
    ;   Place = nowhere
    ).

%!  check_style(+Term, +Occurrences, +Tokens, +Syntax, +File) is det.
%
%   Warns of what looks wrong in the Term that has just been read.

check_style(Term, Occurrences, Tokens, Syntax, File) :-
    singleton_names(Occurrences, Singletons),
    (   Singletons \== [],
        findall(Name, ( member(Name = _, Singletons), \+ '$sub_atom'(Name, 0, 1, '_') ), Names),
        Names \== [],
        \+ Term = (:- _),
        \+ Term = (?- _),
        is_checked(singleton)
    ->  warn_of_singletons(Names, Tokens, File)
    ;   true
    ),
    (   compound(Term),
        has_goals(Term)
    ->  check_written_text(Tokens, Syntax, File)
    ;   true
    ).

has_goals((_ :- _)).
has_goals((_ --> _)).
has_goals((:- _)).
has_goals((?- _)).

% An extension may have changed the tokens before they were parsed, so they only give the place.
warn_of_singletons(Names, Tokens, File) :-
    Names = [First|_],
    (   memberchk(token(variable, variable(First, _, _), Found), Tokens)
    ->  Start = Found
    ;   Tokens = [token(_, _, Start)|_]
    ),
    place_position(Start, Line, Column),
    report(warning, at(File, Line, Column), singletons(Names)).

%!  check_written_text(+Tokens, +Syntax, +File) is det.
%
%   Warns, once for each File, of a call such as write("text"), which prints a list of numbers. File
%   is '' for a goal on the command line.

check_written_text(Tokens, syntax(_, Dialect, DoubleQuotes), File) :-
    (   DoubleQuotes == codes,
        written_text(Tokens, Name, Start),
        Dialect \== iso,
        \+ warned(text, written, File)
    ->  assertz(warned(text, written, File)),
        (   File == ''
        ->  Place = nowhere
        ;   place_position(Start, Line, Column),
            Place = at(File, Line, Column)
        ),
        report(warning, Place, written_codes(Name))
    ;   true
    ).

written_text([token(Kind, Value, _)|Tokens], Name, Start) :-
    (   Kind == name,
        (   Value == write
        ;   Value == writeln
        ),
        Tokens = [token(open_call, _, _), token(string, _, Place), token(')', _, _)|_]
    ->  Name = Value,
        Start = Place
    ;   written_text(Tokens, Name, Start)
    ).

%!  is_newly_scattered(+Flat, +Arity, +Source) is semidet.
%
%   The clauses of the predicate are not together in Source, and that deserves a warning.

is_newly_scattered(Flat, Arity, Source) :-
    \+ warned(Flat, Arity, Source),
    \+ declared_property(Flat, Arity, discontiguous),
    is_checked(discontiguous),
    assertz(warned(Flat, Arity, Source)).

is_checked(Style) :-
    once(setting(unchecked_styles, Unchecked)),
    \+ memberchk(Style, Unchecked).

%!  set_style(+Change) is semidet.
%
%   Change is +Style, -Style, ?(Style) or a list of those.

set_style(Change) :-
    need(nonvar, Change, style_check/1),
    once(setting(unchecked_styles, Unchecked)),
    (   \+ '$acyclic'(Change)
    ->  raise(representation_error(acyclic_term), style_check/1)
    ;   is_list(Change)
    ->  maplist(set_style, Change)
    ;   Change = ?(Style)
    ->  style(Style),
        is_checked(Style)
    ;   Change =.. [Sign, Style],
        memberchk(Sign, [+, -])
    ->  need(atom, Style, style_check/1),
        exclude(==(Style), Unchecked, Others),
        (   \+ style(Style)
        ->  raise(domain_error(style_name, Style), style_check/1)
        ;   Sign == (-)
        ->  set_setting(unchecked_styles, [Style|Others])
        ;   set_setting(unchecked_styles, Others)
        )
    ;   raise(type_error(style_change, Change), style_check/1)
    ).

% Only the first two have a warning. Programs for other systems name the rest.
style(singleton).
style(discontiguous).
style(no_effect).
style(var_branches).
style(charset).
style(string).
style(atom).

messages:message(written_codes(Name)) -->
    ['~w/1 prints "..." as a list of codes: use \'...\' for text, or run with --with swi'-[Name]].
messages:message(redefined(Indicator, Other)) -->
    ['this replaces the definition of ~q in ~w (declare it multifile to keep both)'-[Indicator, Other]].
