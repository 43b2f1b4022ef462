% Whole folders, and copies of files.

:- module(filesex, [make_directory_path/1, directory_member/3, copy_file/2, relative_file_name/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/text/text)).

%!  make_directory_path(+Folder) is det.
%
%   Makes Folder, and the folders above it, where they are not there.

make_directory_path(Folder) :-
    (   exists_directory(Folder)
    ->  true
    ;   file_directory_name(Folder, Parent),
        text_atom(Folder, Own, make_directory_path/1),
        (   Parent == Own
        ->  true
        ;   make_directory_path(Parent)
        ),
        (   exists_directory(Folder)
        ->  true
        ;   make_directory(Folder)
        )
    ).

%!  directory_member(+Folder, -Path, +Options) is nondet.
%
%   Path is that of a file or a folder in Folder. The options are recursive(true), extensions(List),
%   hidden(false), and file_type(Type) with `directory`, `regular` or `prolog`.

directory_member(Folder, Path, Options) :-
    directory_files(Folder, Names),
    msort(Names, Sorted),
    member(Name, Sorted),
    \+ memberchk(Name, ['.', '..']),
    \+ ( option(hidden(false), Options),
         sub_atom(Name, 0, _, _, '.')
       ),
    directory_file_path(Folder, Name, Entry),
    (   forall(member(Option, Options), allows(Option, Entry)),
        Path = Entry
    ;   option(recursive(true), Options),
        exists_directory(Entry),
        directory_member(Entry, Path, Options)
    ).

allows(Option, Path) :-
    (   Option = extensions(Extensions)
    ->  file_name_extension(_, Extension, Path),
        memberchk(Extension, Extensions)
    ;   Option = file_type(Type)
    ->  need_one_of(Type, [directory, regular, prolog], file_type, directory_member/3),
        has_type(Type, Path)
    ;   memberchk(Option, [recursive(_), hidden(_), follow_links(true), file_errors(_)])
    ->  true
    ;   raise(domain_error(directory_member_option, Option), directory_member/3)
    ).

has_type(directory, Path) :-
    exists_directory(Path).
has_type(regular, Path) :-
    exists_file(Path).
has_type(prolog, Path) :-
    allows(extensions([pl, pro, prolog]), Path).

%!  copy_file(+From, +To) is det.
%
%   Copies the bytes of a file to the file To, or to one of the same name in the folder To.

copy_file(From, To) :-
    (   exists_directory(To)
    ->  file_base_name(From, Name),
        directory_file_path(To, Name, Target)
    ;   Target = To
    ),
    % All is read first, since the two names may be of one file.
    read_file_to_codes(From, Bytes, [type(binary)]),
    setup_call_cleanup(open(Target, write, Out, [type(binary)]), maplist(put_byte(Out), Bytes), close(Out)).

%!  relative_file_name(?Path, +File, ?Relative) is det.
%
%   Relative leads to Path from the folder of File. One of the two must be given.

relative_file_name(Path, File, Relative) :-
    absolute_file_name(File, Absolute),
    file_directory_name(Absolute, Folder),
    (   nonvar(Path)
    ->  absolute_file_name(Path, Target),
        maplist(segments, [Folder, Target], [From, To]),
        way(From, To, Steps),
        atomic_list_concat(Steps, /, Relative)
    ;   directory_file_path(Folder, Relative, Joined),
        absolute_file_name(Joined, Path)
    ).

segments(Path, Segments) :-
    atomic_list_concat(Parts, /, Path),
    exclude(==(''), Parts, Segments).

way(From, To, Steps) :-
    (   From = [Same|Down],
        To = [Same|Further]
    ->  way(Down, Further, Steps)
    ;   findall('..', member(_, From), Steps, To)
    ).
