% Reads every file of an installed SWI-Prolog's library, each with its own operators, and prints each syntax error.
%
%     hornstrap run --with swi tests/swi/read_library.pl -- LIBRARY_FOLDER

:- initialization(main, main).

:- dynamic(library_folder/1).
:- dynamic(has_read/1).
:- dynamic(exports_operator/2).                 % File, op(Priority, Type, Name)
:- dynamic(fault/3).                            % File, Line, Cause

% left_out(?Path, ?Reason)
left_out('pldoc/doc_man.pl', 'it has quasi quotations').
left_out('rdf_diagram.pl', 'its operators are those of XPCE, which is not in the library').
left_out('latex2html/sty_xpce.pl', 'its operators are those of the program that loads it').
left_out('sicstus/swipl-lfr.pl', 'it is a script, whose first line only the loader skips').

main([Folder]) :-
    assertz(library_folder(Folder)),
    findall(File, prolog_file(Folder, File), Files),
    maplist(read_file, Files),
    findall(File, ( member(File, Files), once(fault(File, _, _)) ), Faulty),
    partition(is_left_out, Faulty, LeftOut, Unexpected),
    forall(( member(File, Unexpected), fault(File, Line, Cause) ), format("~w:~d: ~q~n", [File, Line, Cause])),
    maplist(length, [Files, LeftOut, Unexpected], Counts),
    format("~d files, ~d left out, ~d with syntax errors~n", Counts),
    Files \== [],
    Unexpected == [].

is_left_out(File) :-
    left_out(Path, _),
    sub_atom(File, _, _, 0, Path).

prolog_file(Folder, File) :-
    directory_file_path(Folder, *, Pattern),
    expand_file_name(Pattern, Paths),
    member(Path, Paths),
    (   exists_directory(Path)
    ->  prolog_file(Path, File)
    ;   file_name_extension(_, pl, Path),
        File = Path
    ).

% A file's operators are those of the module that is named by its path.
read_file(File) :-
    (   has_read(File)
    ->  true
    ;   assertz(has_read(File)),
        read_as(File, File)
    ).

read_as(File, Scope) :-
    setup_call_cleanup(open(File, read, Stream), read_terms(Stream, File, Scope), close(Stream)).

read_terms(Stream, File, Scope) :-
    repeat,
    catch(read_term(Stream, Term, [module(Scope)]),
          error(syntax_error(Cause), file(_, Line, _, _)),
          ( assertz(fault(File, Line, Cause)),
            fail
          )),
    (   Term == end_of_file
    ->  !
    ;   subsumes_term((:- _), Term),
        Term = (:- Directive),
        callable(Directive),
        obey(Directive, File, Scope),
        fail
    ).

obey((First, Second), File, Scope) :-
    ( obey(First, File, Scope) ; obey(Second, File, Scope) ).
obey(op(Priority, Type, Names), _, Scope) :-
    declare(op(Priority, Type, Names), Scope).
obey(module(_, Exports), _, Scope) :-
    member(op(Priority, Type, Names), Exports),
    assertz(exports_operator(Scope, op(Priority, Type, Names))),
    declare(op(Priority, Type, Names), Scope).
obey(include(Name), File, Scope) :-
    named_file(Name, File, Included),
    read_as(Included, Scope).
obey(Directive, File, Scope) :-
    Directive =.. [Kind, Names|_],
    memberchk(Kind, [use_module, ensure_loaded, reexport]),
    ( is_list(Names) -> member(Name, Names) ; Name = Names ),
    named_file(Name, File, Imported),
    read_file(Imported),
    exports_operator(Imported, Operator),
    declare(Operator, Scope),
    Kind == reexport,
    assertz(exports_operator(Scope, Operator)).

declare(op(Priority, Type, Names), Scope) :-
    strip_module(Names, _, Plain),
    catch(op(Priority, Type, Scope:Plain), error(_, _), true).

named_file(Name, From, File) :-
    (   Name = library(Inner)
    ->  library_folder(Library),
        member(Part, ['.', clp]),
        directory_file_path(Library, Part, Folder)
    ;   Inner = Name,
        file_directory_name(From, Folder)
    ),
    absolute_file_name(Inner, File, [relative_to(Folder), extensions([pl]), access(read), file_errors(fail)]),
    !.
