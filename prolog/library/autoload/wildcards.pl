% Names of files with wildcards: `?` for a character, `*` for any run of them, `[a-z_]` for one of a set,
% and `{one,other}` for alternatives. A backslash makes the next character plain.

:- module(wildcards, [wildcard_match/2, expand_file_name/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/text/text)).

%!  wildcard_match(+Pattern, +Text) is semidet.
%
%   Pattern describes the whole of Text.

wildcard_match(Pattern, Text) :-
    pattern_parts(Pattern, wildcard_match/2, Parts),
    text_codes(Text, Codes, wildcard_match/2),
    once(matches(Parts, Codes, [])).

pattern_parts(Pattern, Culprit, Parts) :-
    text_codes(Pattern, Codes, Culprit),
    (   parts([], Parts, Codes, [])
    ->  true
    ;   raise(domain_error(wildcard_pattern, Pattern), Culprit)
    ).

% Up to the end, or to one of the characters Stops.
parts(Stops, Parts) -->
    (   [Code],
        { \+ memberchk(Code, Stops) }
    ->  part(Code, Part),
        { Parts = [Part|Others] },
        parts(Stops, Others)
    ;   { Parts = [] }
    ).

part(Code, Part) -->
    (   { Code == 0'* }
    ->  { Part = run }
    ;   { Code == 0'? }
    ->  { Part = among([0-0x10FFFF]) }
    ;   { Code == 0'[ }
    ->  { Part = among(Ranges) },
        ranges(Ranges)
    ;   { Code == 0'{ }
    ->  { Part = either(Choices) },
        choices(Choices)
    ;   { Code == 0'\\ },
        [Plain]
    ->  { Part = plain(Plain) }
    ;   { Part = plain(Code) }
    ).

ranges(Ranges) -->
    (   "]"
    ->  { Ranges = [] }
    ;   [Low],
        (   "-",
            [High],
            { High \== 0'] }
        ->  []
        ;   { High = Low }
        ),
        { Ranges = [Low-High|Others] },
        ranges(Others)
    ).

choices([Parts|Choices]) -->
    parts(",}", Parts),
    (   ","
    ->  choices(Choices)
    ;   "}",
        { Choices = [] }
    ).

matches([]) -->
    [].
matches([Part|Parts]) -->
    match(Part),
    matches(Parts).

match(plain(Code)) -->
    [Code].
match(among(Ranges)) -->
    [Code],
    { once(( member(Low-High, Ranges), between(Low, High, Code) )) }.
match(either(Choices)) -->
    { member(Parts, Choices) },
    matches(Parts).
match(run) -->
    (   []
    ;   [_],
        match(run)
    ).

%!  expand_file_name(+Pattern, -Paths) is det.
%
%   Paths are those that exist and fit Pattern, in order. A first `~` is the home folder, and `$NAME` the
%   value of an environment variable. A wildcard does not match a leading dot. A pattern with no wildcard
%   gives itself, whether or not the file exists.

expand_file_name(Pattern, Paths) :-
    text_atom(Pattern, Atom, expand_file_name/2),
    atomic_list_concat([First|Later], /, Atom),
    (   First == (~),
        getenv('HOME', _)
    ->  Written = ['$HOME'|Later]
    ;   Written = [First|Later]
    ),
    maplist(with_variables, Written, Steps),
    (   member(Step, Steps),
        has_wildcard(Step)
    ->  findall(Path, ( fitting_path(Steps, '', Path), access_file(Path, exist) ), Found),
        sort(Found, Paths)
    ;   atomic_list_concat(Steps, /, Path),
        Paths = [Path]
    ).

with_variables(Step, Expanded) :-
    atomic_list_concat([Plain|Marked], $, Step),
    maplist(variable_value, Marked, Values),
    atomic_list_concat([Plain|Values], Expanded).

variable_value(Marked, Text) :-
    atom_chars(Marked, Characters),
    once(( append(Letters, Rest, Characters),
           \+ ( Rest = [Next|_], char_type(Next, csym) )
         )),
    atom_chars(Name, Letters),
    (   Letters == []
    ->  Value = ($)
    ;   getenv(Name, Value)
    ->  true
    ;   raise(existence_error(variable, Name), expand_file_name/2)
    ),
    atomic_list_concat([Value|Rest], Text).

has_wildcard(Step) :-
    member(Mark, [*, ?, '[', '{']),
    sub_atom(Step, _, _, _, Mark).

% Folder is empty, or ends in a slash.
fitting_path([Step|Steps], Folder, Path) :-
    (   has_wildcard(Step)
    ->  atom_concat(Folder, '.', Here),
        exists_directory(Here),
        directory_files(Here, Names),
        member(Name, Names),
        (   sub_atom(Name, 0, 1, _, '.')
        ->  sub_atom(Step, 0, 1, _, '.')
        ;   true
        ),
        wildcard_match(Step, Name)
    ;   Name = Step
    ),
    (   Steps == []
    ->  atom_concat(Folder, Name, Path)
    ;   atomic_list_concat([Folder, Name, /], Inner),
        fitting_path(Steps, Inner, Path)
    ).
