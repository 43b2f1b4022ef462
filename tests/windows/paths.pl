% Paths and line ends on Windows. Elsewhere these tests do not hold.

:- begin_tests(windows).

test(a_drive_or_a_server_is_absolute, all(Path == ['C:/a', 'c:\\a', '\\\\server\\share'])) :-
    member(Path, ['C:/a', 'c:\\a', '\\\\server\\share', 'a\\b', 'C:a']),
    is_absolute_file_name(Path).
test(a_backslash_parts_a_path, Folder-Base == 'C:/a'-'b.pl') :-
    file_directory_name('C:\\a\\b.pl', Folder),
    file_base_name('C:\\a\\b.pl', Base).
test(the_root_of_a_drive_keeps_its_slash, Folder == 'C:/') :-
    file_directory_name('C:/a', Folder).
test(nothing_is_above_a_drive, Path == 'C:/b') :-
    absolute_file_name('C:\\a\\..\\..\\b', Path).
test(the_current_folder_has_a_drive_and_slashes) :-
    working_directory(Here, Here),
    sub_atom(Here, 1, 2, _, ':/'),
    \+ sub_atom(Here, _, _, _, \).
test(a_file_with_crlf_includes_its_neighbour, Word-Line == 'two lines'-"first") :-
    tmp_file(folder, Folder),
    make_directory(Folder),
    saved(Folder, 'main.pl', ':- include(other).\r\n', Main),
    saved(Folder, 'other.pl', 'word(\'two \\\r\nlines\').\r\n', _),
    saved(Folder, 'data.txt', 'first\r\nsecond\r\n', Data),
    consult(user:Main),
    user:word(Word),
    setup_call_cleanup(open(Data, read, Stream), read_line_to_codes(Stream, Line), close(Stream)).

% Path is spelled with backslashes.
saved(Folder, Name, Text, Path) :-
    atomic_list_concat(Parts, /, Folder),
    append(Parts, [Name], All),
    atomic_list_concat(All, \, Path),
    setup_call_cleanup(open(Path, write, Stream), write(Stream, Text), close(Stream)).

:- end_tests(windows).
