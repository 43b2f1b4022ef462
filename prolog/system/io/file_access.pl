% Opens files, turning what the device reports into the standard's errors, and chooses their encodings.

:- module(file_access,
          [ file_path/3, with_slashes/2, path_root/2, on_file/5, can_seek/1, known_encoding/2, set_encoding/3,
            byte_order_mark/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/text/text)).

:- meta_predicate
    on_file(0, +, +, +, +).

%!  file_path(+Name, +Culprit, -Path) is det.
%
%   Path is the atom for the file Name. Outside `--iso`, Name may be any text, and `~/` is the home folder.

file_path(Name, Culprit, Path) :-
    (   var(Name)
    ->  raise(instantiation_error, Culprit)
    ;   atom(Name)
    ->  expanded_home(Name, Path)
    ;   \+ is_strict,
        compound(Name),
        is_text(Name)
    ->  text_atom(Name, Atom, Culprit),
        expanded_home(Atom, Path)
    ;   raise(domain_error(source_sink, Name), Culprit)
    ).

expanded_home(Given, Path) :-
    with_slashes(Given, Name),
    (   '$sub_atom'(Name, 0, 2, '~/'),
        member(Variable, ['HOME', 'USERPROFILE']),
        '$os'(getenv, Variable, Found)
    ->  with_slashes(Found, Home),
        atom_concat(~, Rest, Name),
        '$concat'([Home, Rest], Path)
    ;   Path = Name
    ).

%!  with_slashes(+Name, -Path) is det.
%
%   Path is the atom Name, in which on Windows each backslash has become a slash.

with_slashes(Name, Path) :-
    (   '$find'(Name, \, 0, _),
        '$os'(windows, '', _)
    ->  atomic_list_concat(Parts, \, Name),
        atomic_list_concat(Parts, /, Path)
    ;   Path = Name
    ).

%!  path_root(+Path, -Root) is semidet.
%
%   The absolute Path begins with Root: `/`, or on Windows a drive such as `C:/`, or the `//` of a server.

path_root(Path, Root) :-
    (   '$os'(windows, '', _),
        (   '$sub_atom'(Path, 1, 2, ':/')
        ->  '$sub_atom'(Path, 0, 3, Found)
        ;   Found = (//),
            '$sub_atom'(Path, 0, 2, Found)
        )
    ->  Root = Found
    ;   '$sub_atom'(Path, 0, 1, /),
        Root = (/)
    ).

%!  on_file(:Goal, +Action, +Type, +Name, +Culprit) is semidet.
%
%   Calls Goal, which asks the operating system to do Action to the file Name. A refusal is an
%   existence or permission error, whose context gives the system's reason.

on_file(Goal, Action, Type, Name, Culprit) :-
    catch(Goal,
          error(system_error(Kind, Reason), _),
          refused(Kind, Reason, Action, Type, Name, Culprit)).

refused(Kind, Reason, Action, Type, Name, Culprit) :-
    (   memberchk(Kind, ['NotFound', 'NotADirectory'])
    ->  raise(existence_error(Type, Name), Culprit)
    ;   '$find'(Reason, ' (os error', 0, Length)
    ->  '$sub_atom'(Reason, 0, Length, Words),
        throw(error(permission_error(Action, Type, Name), context(Culprit, Words)))
    ;   throw(error(permission_error(Action, Type, Name), context(Culprit, Reason)))
    ).

%!  can_seek(+Number) is semidet.
%
%   The stream, just opened, is on a file and not on a pipe or a terminal.

can_seek(Number) :-
    catch('$seek'(Number, 0, 0, 1, 0), error(system_error(_, _), _), fail).

%!  known_encoding(+Name, -Encoding) is semidet.
%
%   Name is one of the names of Encoding.

known_encoding(Name, Encoding) :-
    downcase_atom(Name, Lower),
    encoding_names(Encoding, Names),
    memberchk(Lower, Names),
    !.

encoding_names(utf8, [utf8, 'utf-8', text]).
encoding_names(octet, [octet]).
encoding_names(ascii, [ascii, 'us-ascii']).
encoding_names(iso_latin_1, [iso_latin_1, latin1, 'iso-8859-1']).
encoding_names(cp1252, [cp1252, 'windows-1252']).
encoding_names(utf16be, [utf16be, unicode_be, 'utf-16be', 'utf-16']).
encoding_names(utf16le, [utf16le, unicode_le, 'utf-16le']).

%!  set_encoding(+Number, +Encoding, +IsSource) is det.
%
%   The stream is in Encoding from here on. If IsSource is `true`, every kind of line end is read
%   as a new line, and a last Ctrl-Z is not read.

set_encoding(Number, Encoding, IsSource) :-
    '$service'(encodings, recode(Number, Encoding, IsSource), _).

%!  byte_order_mark(+Number, -Encoding) is semidet.
%
%   The input stream, just opened, begins with the mark of Encoding, which is skipped.

byte_order_mark(Number, Encoding) :-
    '$peek'(Number, First),
    mark(First, Encoding, Codes, Size),
    '$read_chunk'(Number, Chunk, _, _),
    (   append(Codes, Rest, Chunk)
    ->  length(Rest, Count),
        '$unread'(Number, Count),
        % A pipe cannot seek, and then the mark counts as a column.
        catch('$seek'(Number, Size, 0, 1, 0), error(system_error(_, _), _), true)
    ;   length(Chunk, Count),
        '$unread'(Number, Count),
        fail
    ).

% A byte that is not UTF-8 stands for itself.
mark(0xFEFF, utf8, [0xFEFF], 3).
mark(0xFE, utf16be, [0xFE, 0xFF], 2).
mark(0xFF, utf16le, [0xFF, 0xFE], 2).
