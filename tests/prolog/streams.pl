% Streams, and input and output of characters, codes and bytes.

% Calls Goal with the name of a new file that holds Bytes.
with_file(Bytes, File, Goal) :-
    tmp_file(test, File),
    open(File, write, Stream, [type(binary)]),
    maplist(put_byte(Stream), Bytes),
    close(Stream),
    call_cleanup(once(Goal), delete_file(File)).

with_stream(Bytes, Mode, Options, Stream, Goal) :-
    with_file(Bytes, File, using(File, Mode, Options, Stream, Goal)).

using(File, Mode, Options, Stream, Goal) :-
    setup_call_cleanup(open(File, Mode, Stream, Options), once(Goal), close(Stream)).

% Bytes is what the file holds after Goal.
left_by(Mode, Options, Stream, Goal, Bytes) :-
    with_file("ab", File,
              ( using(File, Mode, Options, Stream, Goal),
                read_file_to_codes(File, Bytes, [type(binary)])
              )).

raises(Goal, Expected) :-
    catch(( Goal, Found = nothing ), error(Found, _), true),
    (   Found =@= Expected
    ->  true
    ;   throw(wrong(Goal, Found))
    ).

bad_opening(open(_, read, _), instantiation_error).
bad_opening(open(f, _, _), instantiation_error).
bad_opening(open(f, write, _, [type(text)|_]), instantiation_error).
bad_opening(open(f, write, _, [type(text), _]), instantiation_error).
bad_opening(open(f, write, _, [type(_)]), instantiation_error).
bad_opening(open(f, 1, _), type_error(atom, 1)).
bad_opening(open(f, write, _, type(text)), type_error(list, type(text))).
bad_opening(open(f, write, s), uninstantiation_error(s)).
bad_opening(open(f(x), read, _), domain_error(source_sink, f(x))).
bad_opening(open(f, red, _), domain_error(io_mode, red)).
bad_opening(open(f, write, _, [bar]), domain_error(stream_option, bar)).
bad_opening(open(f, write, _, [alias(1)]), domain_error(stream_option, alias(1))).
bad_opening(open(f, write, _, [encoding(morse)]), domain_error(stream_option, encoding(morse))).
bad_opening(open('/no/such/file', read, _), existence_error(source_sink, '/no/such/file')).
bad_opening(open(/, read, _), permission_error(open, source_sink, /)).
bad_opening(open(f, write, _, [alias(user_input)]), permission_error(open, source_sink, alias(user_input))).

bad_use(close(_), instantiation_error).
bad_use(close(user_output, [force(true), _]), instantiation_error).
bad_use(close(user_output, foo), type_error(list, foo)).
bad_use(close(user_output, [foo]), domain_error(close_option, foo)).
bad_use(close(f(x)), domain_error(stream_or_alias, f(x))).
bad_use(close(foo), existence_error(stream, foo)).
bad_use(current_input(foo), domain_error(stream, foo)).
bad_use(set_input(user_output), permission_error(input, stream, user_output)).
bad_use(set_output(user_input), permission_error(output, stream, user_input)).
bad_use(flush_output(user_input), permission_error(output, stream, user_input)).
bad_use(stream_property(foo, _), domain_error(stream, foo)).
bad_use(stream_property(_, foo), domain_error(stream_property, foo)).
bad_use(set_stream_position(user_input, _), instantiation_error).
bad_use(set_stream_position(user_input, foo), domain_error(stream_position, foo)).
bad_use(get_char(_, 1), instantiation_error).
bad_use(get_char(user_input, 1), type_error(in_character, 1)).
bad_use(peek_char(user_output, _), permission_error(input, stream, user_output)).
bad_use(get_code(user_input, p), type_error(integer, p)).
bad_use(get_code(user_input, -2), representation_error(in_character_code)).
bad_use(get_byte(user_input, 256), type_error(in_byte, 256)).
bad_use(get_byte(user_input, _), permission_error(input, text_stream, user_input)).
bad_use(put_char(_), instantiation_error).
bad_use(put_char(ab), type_error(character, ab)).
bad_use(put_code(-1), representation_error(character_code)).
bad_use(put_byte(256), type_error(byte, 256)).
bad_use(put_byte(user_output, 1), permission_error(output, text_stream, user_output)).
bad_use(nl(user_input), permission_error(output, stream, user_input)).

encoded(utf8, [0xC3, 0xA9, 0xE2, 0x82, 0xAC], [0xE9, 0x20AC]).
encoded(iso_latin_1, [0xE9, 0x80], [0xE9, 0x80]).
encoded(cp1252, [0xE9, 0x80], [0xE9, 0x20AC]).
encoded(utf16be, [0, 0'a, 0xD8, 0x3D, 0xDE, 0], [0'a, 0x1F600]).
encoded(utf16le, [0'a, 0, 0x3D, 0xD8, 0, 0xDE], [0'a, 0x1F600]).

:- begin_tests(streams).

test(opening_has_the_standard_errors, forall(bad_opening(Goal, Error))) :- raises(Goal, Error).
test(using_has_the_standard_errors, forall(bad_use(Goal, Error))) :- raises(Goal, Error).

test(peek_leaves_what_get_takes, Found == [a, a, 0'b, 0'b, end_of_file, -1]) :-
    Found = [A, B, C, D, E, F],
    with_stream("ab", read, [], S,
                ( peek_char(S, A), get_char(S, B), peek_code(S, C), get_code(S, D), peek_char(S, E), get_code(S, F) )).
test(a_mismatch_still_takes_the_character, Next == b) :-
    with_stream("ab", read, [], S, ( \+ get_char(S, z), get_char(S, Next) )).
test(bytes_are_not_decoded, Bytes == [0xC3, 0xC3, 0xA9, -1]) :-
    Bytes = [A, B, C, D],
    with_stream([0xC3, 0xA9], read, [type(binary)], S,
                ( peek_byte(S, A), get_byte(S, B), get_byte(S, C), get_byte(S, D) )).
test(a_binary_stream_refuses_text) :-
    with_stream("a.", read, [type(binary)], S, raises(read(S, _), permission_error(input, binary_stream, S))),
    with_stream("", write, [type(binary)], T, raises(write(T, a), permission_error(output, binary_stream, T))).
test(the_end_is_reached_and_then_passed, Ends == [not, at, past]) :-
    with_stream("a", read, [], S,
                findall(End, ( between(1, 3, _), stream_property(S, end_of_stream(End)), get_char(S, _) ), Ends)).
test(reading_past_the_end_can_be_an_error) :-
    with_stream("", read, [eof_action(error)], S,
                ( read(S, end_of_file), raises(peek_char(S, _), permission_error(input, past_end_of_stream, S)) )).
test(a_reset_stream_sees_what_is_added, Char == x) :-
    with_file("", File,
              using(File, read, [eof_action(reset)], S,
                    ( get_char(S, end_of_file), using(File, append, [], T, write(T, x)), get_char(S, Char) ))).
test(append_keeps_and_write_empties, Kept-Emptied == "abc"-"c") :-
    left_by(append, [], S, write(S, c), Kept),
    left_by(write, [], T, write(T, c), Emptied).
test(an_alias_lasts_until_the_close) :-
    with_stream("a", read, [alias(source)], S, ( get_char(source, a), stream_property(S, alias(source)) )),
    raises(get_char(source, _), existence_error(stream, source)).
test(a_closed_stream_is_never_another) :-
    with_stream("a", read, [], S, true),
    with_stream("a", read, [], _, raises(get_char(S, _), existence_error(stream, S))).
test(closing_the_current_input_restores_the_standard_one) :-
    with_stream("a", read, [], S, ( set_input(S), get_char(a) )),
    current_input(Now),
    stream_property(Now, alias(user_input)).
test(the_standard_streams_stay_open) :-
    close(user_output),
    stream_property(S, alias(user_output)),
    forall(member(P, [output, mode(append), eof_action(reset), type(text)]), stream_property(S, P)).
test(a_position_can_be_returned_to, Again-Line == b-2) :-
    with_stream("a.\nb.\n", read, [reposition(true)], S,
                ( read(S, a), get_char(S, _), stream_property(S, position(P)), read(S, b), read(S, end_of_file),
                  set_stream_position(S, P), line_count(S, Line), read(S, Again)
                )).
test(output_can_be_overwritten, Bytes == "xZz") :-
    left_by(write, [], S, ( write(S, xyz), seek(S, -2, eof, 1), write(S, 'Z') ), Bytes).
test(only_some_streams_can_be_repositioned) :-
    with_file("", File, raises(open(File, append, _, [reposition(true)]),
                               permission_error(open, source_sink, reposition(true)))),
    with_stream("", read, [reposition(false)], S,
                ( stream_property(S, position(P)),
                  raises(set_stream_position(S, P), permission_error(reposition, stream, S))
                )).
test(an_encoding_is_read_and_written, forall(encoded(Name, Bytes, Codes))) :-
    with_stream(Bytes, read, [encoding(Name)], S, read_stream_to_codes(S, Codes)),
    left_by(write, [encoding(Name)], T, format(T, '~s', [Codes]), Bytes).
test(a_mark_chooses_the_encoding, Codes == "a") :-
    with_stream([0xFF, 0xFE, 0'a, 0], read, [], S,
                ( stream_property(S, encoding(utf16le)), read_stream_to_codes(S, Codes) )).
test(what_only_looks_like_a_mark_is_kept, Codes == [0xFF, 0'a]) :-
    with_stream([0xFF, 0'a], read, [], S, read_stream_to_codes(S, Codes)).
test(a_mark_is_written_on_request, Bytes == [0xEF, 0xBB, 0xBF, 0'a]) :-
    left_by(write, [bom(true)], S, write(S, a), Bytes).
test(a_character_outside_the_encoding_is_an_error) :-
    with_stream("", write, [encoding(ascii)], S, raises(put_code(S, 0xE9), representation_error(encoding))).

test(see_goes_on_where_it_left_off, Codes == "abc") :-
    Codes = [A, B, C],
    with_file("a  bxyc", File,
              ( see(File), get0(A), seeing(File), see(user), see(File), get(B), skip(y), get0(C), seen, seeing(user) )).
test(tell_and_append_write_files, Text == "a  b+(1,2)") :-
    with_file("old", File,
              ( tell(File), put(0'a), tab(1+1), told, append(File), put("b"), display(1+2), told,
                read_file_to_codes(File, Text, [])
              )).

test(lines_lose_their_ends, Lines == ["a", "", "b c", end_of_file]) :-
    open_string("a\r\n\nb c", S),
    findall(Line, ( between(1, 4, _), read_line_to_codes(S, Line) ), Lines),
    close(S).
test(a_long_line_is_one_line, Length == 900) :-
    format(atom(Text), '~t~900|~nrest', []),
    open_string(Text, S),
    read_line_to_string(S, Line),
    close(S),
    atom_length(Line, Length).
test(read_string_stops_and_trims, Found == [0',, a, -1, b]) :-
    Found = [A, B, C, D],
    open_string(" a , b ", S),
    read_string(S, ",", " ", A, B),
    read_string(S, ",", " ", C, D),
    close(S).
test(a_file_gives_its_terms, Terms == [a, f(1)]) :-
    with_file("a. f(1).", File, read_file_to_terms(File, Terms, [])).

test(a_name_has_parts, Parts == ['b.tar.gz', '/a', '.', /, 'a.b/c'-'', 'b.tar'-gz, 'x.pl', 'a/b']) :-
    Parts = [A, B, C, D, E-F, G-H, I, J],
    file_base_name('/a/b.tar.gz', A),
    file_directory_name('/a/b/', B),
    file_directory_name(b, C),
    file_directory_name('/a', D),
    file_name_extension(E, F, 'a.b/c'),
    file_name_extension(G, H, 'b.tar.gz'),
    file_name_extension('x.pl', pl, I),
    directory_file_path(a, b, J).
test(an_absolute_name_has_no_dots, Path == '/no/c') :-
    absolute_file_name('/no/./such/../c', Path).
test(a_search_tries_each_extension) :-
    with_file("", File, absolute_file_name(File, Found, [extensions([pl, '']), access(read)])),
    file_base_name(File, Base),
    file_base_name(Found, Base),
    \+ absolute_file_name(File, _, [access(read), file_errors(fail)]).
test(files_and_folders_come_and_go, Names == ['.', '..', new]) :-
    tmp_file(folder, Folder),
    make_directory(Folder),
    directory_file_path(Folder, old, Old),
    directory_file_path(Folder, new, New),
    using(Old, write, [], S, write(S, abc)),
    rename_file(Old, New),
    size_file(New, 3),
    directory_files(Folder, Names),
    raises(delete_file(Old), existence_error(file, Old)),
    raises(delete_directory(Folder), permission_error(delete, directory, Folder)),
    delete_file(New),
    delete_directory(Folder),
    \+ exists_directory(Folder).

:- end_tests(streams).
