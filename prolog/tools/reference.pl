% The help for the public predicates, and the reference page, from the headers in the embedded sources.
%
%     hornstrap run -g "'\$reference:write_reference'" > docs/reference.md
%     hornstrap run -g "'\$reference:check_headers'"

:- module(reference, [public_predicate/2, help_text/2, write_reference/0, check_headers/0]).

:- use_module(hornstrap(translator/sources)).
:- use_module(hornstrap(translator/symbols)).
:- use_module(headers).

%!  public_predicate(?Indicator, ?Module) is nondet.
%
%   Every program may call the predicate Indicator, a Name/Arity, whose header is in Module.

public_predicate(Name/Arity, Module) :-
    '$export'(Name, Arity, Module).
public_predicate(Indicator, core_predicates) :-
    '$module'(core_predicates, Path, _),
    file_headers(Path, _, Headers),
    described(Indicator, Headers, _).

described(Indicator, Headers, Header) :-
    member(Header, Headers),
    Header = header(Usages, _),
    member(Subject-_, Usages),
    Subject = _/_,
    Subject = Indicator.

%!  help_text(+Indicator, -Text) is semidet.
%
%   Text is an atom of whole lines: how to call the public predicate Indicator, and what it does.

help_text(Indicator, Text) :-
    public_predicate(Indicator, Module),
    '$module'(Module, Path, _),
    file_headers(Path, _, Headers),
    described(Indicator, Headers, header(Usages, Lines)),
    !,
    pairs_values(Usages, Heads),
    maplist(indented, Lines, Indented),
    append([Heads, [''], Indented, ['']], All),
    atomic_list_concat(All, '\n', Text).

indented(Line, Indented) :-
    (   Line == ''
    ->  Indented = ''
    ;   atom_concat('    ', Line, Indented)
    ).

%!  write_reference is det.
%
%   Writes the reference page, in Markdown, to the current output.

write_reference :-
    findall(Section, section(Section), Found),
    sort(Found, Sections),
    write_lines([ '# Predicate reference',
                  '',
                  'Every program can call these predicates with no import. `help(Name).` shows the same text.',
                  '',
                  'An argument is marked `+` if it must be given, `-` if it is a result, `?` if it may be either,',
                  '`@` if it is only inspected, and `:` if it is a goal or depends on the module. A `det` predicate',
                  'has one answer, `semidet` at most one, `multi` at least one, and `nondet` any number. `//` marks',
                  'a grammar rule.',
                  '',
                  '| Section | Predicates |',
                  '| --- | --- |'
                ]),
    maplist(write_contents_row, Sections),
    maplist(write_section, Sections).

section(section(Title, Purpose, Headers)) :-
    '$module'(Module, Path, _),
    is_public_path(Path),
    file_headers(Path, Opening, All),
    first_sentence(Opening, Purpose),
    findall(Indicator, public_predicate(Indicator, Module), Indicators),
    include(describes_any(Indicators), All, Headers),
    Headers \== [],
    (   is_library_file(Path)
    ->  atomic_list_concat([_|Folders], /, Path),
        delete(Folders, autoload, Parts),
        atomic_list_concat(Parts, /, File),
        file_name_extension(Name, pl, File),
        atomic_list_concat(['library(', Name, ')'], Title)
    ;   atom_concat('Built in: ', Module, Title)
    ).

% The rest of a file's opening comment is for those who read its code.
first_sentence([], []).
first_sentence([Line|Lines], Sentence) :-
    (   sub_atom(Line, Before, _, _, '. ')
    ->  Length is Before + 1,
        sub_atom(Line, 0, Length, _, Last),
        Sentence = [Last]
    ;   ( sub_atom(Line, _, _, 0, '.') ; Line == '' )
    ->  Sentence = [Line]
    ;   Sentence = [Line|Others],
        first_sentence(Lines, Others)
    ).

describes_any(Indicators, Header) :-
    described(Indicator, [Header], _),
    memberchk(Indicator, Indicators),
    !.

write_contents_row(section(Title, _, Headers)) :-
    findall(Name, described(Name/_, Headers, _), Found),
    list_to_set(Found, Names),
    downcase_atom(Title, Lower),
    atom_codes(Lower, Codes),
    convlist(anchor_code, Codes, Anchor),
    format('| [~w](#~s) |', [Title, Anchor]),
    forall(member(Name, Names),
           ( replaced('|', '\\|', Name, Escaped),
             format(' `~w`', [Escaped])
           )),
    write(' |\n').

anchor_code(Code, Kept) :-
    (   Code == 32
    ->  Kept = 0'-
    ;   code_type(Code, csym),
        Kept = Code
    ).

replaced(Old, New, Text0, Text) :-
    atomic_list_concat(Parts, Old, Text0),
    atomic_list_concat(Parts, New, Text).

write_section(section(Title, Purpose, Headers)) :-
    format('~n## ~w~n~n', [Title]),
    write_prose(Purpose),
    maplist(write_header, Headers).

write_header(header(Usages, Text)) :-
    pairs_values(Usages, Heads),
    write('\n```prolog\n'),
    write_lines(Heads),
    write('```\n\n'),
    write_prose(Text).

write_prose(Lines) :-
    maplist(markdown_line, Lines, Escaped),
    write_lines(Escaped).

% Outside code, a character that Markdown would take for markup gets a backslash.
markdown_line(Line, Escaped) :-
    (   sub_atom(Line, 0, _, _, '    ')
    ->  Escaped = Line
    ;   atomic_list_concat(Parts, '`', Line),
        foldl(markdown_part, Parts, Written, prose, _),
        atomic_list_concat(Written, '`', Escaped)
    ).

markdown_part(Part, Written, Kind, Next) :-
    (   Kind == code
    ->  Written = Part,
        Next = prose
    ;   foldl(escaped, [\, *, <], Part, Written),
        Next = code
    ).

escaped(Character, Text0, Text) :-
    atom_concat(\, Character, Escape),
    replaced(Character, Escape, Text0, Text).

write_lines(Lines) :-
    maplist(writeln, Lines).

%!  check_headers is semidet.
%
%   Each predicate that a module of the system exports has a header with modes, determinism and text.
%   Otherwise writes a line for each fault, and fails.

check_headers :-
    findall(Path-Fault, header_fault(Path, Fault), Faults),
    forall(member(Path-(Subject-Words), Faults),
           format('~w: ~w ~w~n', [Path, Subject, Words])),
    Faults == [].

header_fault(Path, Fault) :-
    '$module'(_, Path, Exports),
    file_headers(Path, _, Headers),
    (   exported(Exports, Indicator),
        \+ described(Indicator, Headers, _),
        Fault = Indicator-'has no header'
    ;   member(header(Usages, Text), Headers),
        member(Subject-Line, Usages),
        (   Subject == malformed
        ->  Fault = Line-'lacks a mode or a determinism'
        ;   Text == [],
            Fault = Subject-'has no help text'
        )
    ).
