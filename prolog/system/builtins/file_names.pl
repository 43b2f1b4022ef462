% The parts of the names of files. Only absolute_file_name/2,3 looks at the file system.

:- module(file_names,
          [ file_base_name/2, file_directory_name/2, file_name_extension/3, directory_file_path/3,
            is_absolute_file_name/1, absolute_file_name/2, absolute_file_name/3
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/file_access)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/option_lists)).
:- use_module(hornstrap(system/text/text)).

%!  file_base_name(+Path, ?Base) is semidet.
%
%   Base is the last part of Path.

file_base_name(Path, Base) :-
    path_parts(Path, file_base_name/2, _, Base).

%!  file_directory_name(+Path, ?Folder) is semidet.
%
%   Folder is Path without its last part, or `.` if it has no other.

file_directory_name(Path, Folder) :-
    path_parts(Path, file_directory_name/2, Folder, _).

path_parts(Path, Culprit, Folder, Base) :-
    text_atom(Path, Given, Culprit),
    with_slashes(Given, Atom),
    without_last_slashes(Atom, Trimmed),
    folder_of(Trimmed, Front),
    atom_concat(Front, Base, Trimmed),
    (   Front == ''
    ->  Folder = '.'
    ;   without_last_slashes(Front, Folder)
    ).

without_last_slashes(Path, Trimmed) :-
    (   atom_concat(Shorter, /, Path),
        \+ path_root(Path, Path)
    ->  without_last_slashes(Shorter, Trimmed)
    ;   Trimmed = Path
    ).

%!  file_name_extension(?Stem, ?Extension, ?Path) is semidet.
%
%   Path is Stem, a dot and Extension. A Stem that has the Extension already does not get it again.

file_name_extension(Stem, Extension, Path) :-
    (   nonvar(Path)
    ->  text_atom(Path, Whole, file_name_extension/3),
        (   nonvar(Extension)
        ->  dotted(Extension, Suffix),
            atom_concat(Stem, Suffix, Whole)
        ;   split_extension(Whole, Stem, Extension)
        )
    ;   text_atom(Stem, Front, file_name_extension/3),
        dotted(Extension, Suffix),
        (   atom_concat(_, Suffix, Front)
        ->  Path = Front
        ;   '$concat'([Front, Suffix], Path)
        )
    ).

dotted(Extension, Suffix) :-
    text_atom(Extension, Atom, file_name_extension/3),
    (   ( Atom == '' ; '$sub_atom'(Atom, 0, 1, '.') )
    ->  Suffix = Atom
    ;   '$concat'(['.', Atom], Suffix)
    ).

split_extension(Path, Stem, Extension) :-
    (   sub_atom(Path, Before, 1, After, '.'),
        sub_atom(Path, _, After, 0, Last),
        \+ '$find'(Last, '.', 0, _),
        \+ '$find'(Last, /, 0, _)
    ->  '$sub_atom'(Path, 0, Before, Stem),
        Extension = Last
    ;   Stem = Path,
        Extension = ''
    ).

%!  directory_file_path(?Folder, ?File, ?Path) is semidet.
%
%   Path is File in Folder. Either Path or both of the others must be given.

directory_file_path(Folder, File, Path) :-
    (   nonvar(Folder),
        nonvar(File)
    ->  text_atom(Folder, Front, directory_file_path/3),
        text_atom(File, Back, directory_file_path/3),
        joined(Front, Back, Path)
    ;   nonvar(Folder)
    ->  text_atom(Folder, Front, directory_file_path/3),
        text_atom(Path, Whole, directory_file_path/3),
        joined(Front, '', Prefix),
        atom_concat(Prefix, File, Whole)
    ;   path_parts(Path, directory_file_path/3, Folder, File)
    ).

joined(Folder, File, Path) :-
    (   ( is_absolute_file_name(File) ; Folder == '.' )
    ->  Path = File
    ;   atom_concat(_, /, Folder)
    ->  '$concat'([Folder, File], Path)
    ;   '$concat'([Folder, /, File], Path)
    ).

%!  is_absolute_file_name(@Path) is semidet.
%
%   Path is text that begins at the root of the file system.

is_absolute_file_name(Path) :-
    is_text(Path),
    text_atom(Path, Given, is_absolute_file_name/1),
    with_slashes(Given, Atom),
    path_root(Atom, _).

%!  absolute_file_name(+Name, ?Path) is semidet.
%!  absolute_file_name(+Name, ?Path, +Options) is nondet.
%
%   Path is Name from the root of the file system, without `.` or `..`. Name may be Folder/File, or
%   Alias(File) for a folder of file_search_path/2. The options are extensions(List),
%   file_type(`prolog` or `directory`), access(Mode) as in access_file/2, relative_to(Folder),
%   file_errors(`fail`) and solutions(`all`). While a file is loaded, a name is relative to it.

absolute_file_name(Name, Path) :-
    '$os'(absolute, '.', Here),
    absolute_file_name(Name, Path, [relative_to(Here)]).

absolute_file_name(Name, Path, Options) :-
    (   is_list(Path),
        \+ is_list(Options)
    ->  absolute_file_name(Name, Options, Path)     % the older order of the arguments
    ;   need_bound_options(Options, absolute_file_name/3),
        findall(Found, fitting_path(Name, Options, Found), Paths),
        (   Paths == []
        ->  \+ memberchk(file_errors(fail), Options),
            raise(existence_error(source_sink, Name), absolute_file_name/3)
        ;   memberchk(solutions(all), Options)
        ->  member(Path, Paths)
        ;   Paths = [Path|_]
        )
    ).

fitting_path(Name, Options, Path) :-
    option_value(file_type(Type), Options, txt),
    type_extensions(Type, Usual),
    option_value(extensions(Extensions), Options, Usual),
    need(list, Extensions, absolute_file_name/3),
    option_value(access(Mode), Options, none),
    spelled_path(Name, [], Spelled),
    base_folder(Options, Base),
    joined(Base, Spelled, Stem),
    member(Extension, Extensions),
    file_name_extension(Stem, Extension, Whole),
    normal_path(Whole, Path),
    (   Type == directory
    ->  exists_directory(Path)
    ;   Mode == none
    ->  true
    ;   \+ exists_directory(Path)
    ),
    access_file(Path, Mode).

type_extensions(Type, Extensions) :-
    (   ( Type == prolog ; Type == source )
    ->  Extensions = [pl, prolog, '']
    ;   Extensions = ['']
    ).

spelled_path(Name, Aliases, Path) :-
    (   ( var(Name) ; is_text(Name) ; \+ acyclic_term(Name) )
    ->  file_path(Name, absolute_file_name/3, Path)
    ;   Name = Folder/File
    ->  spelled_path(Folder, Aliases, Front),
        spelled_path(File, Aliases, Back),
        '$concat'([Front, /, Back], Path)
    ;   Name =.. [Alias, File]
    ->  \+ memberchk(Alias, Aliases),
        current_predicate(user:file_search_path/2),
        user:file_search_path(Alias, Folder),
        spelled_path(Folder/File, [Alias|Aliases], Path)
    ;   raise(domain_error(source_sink, Name), absolute_file_name/3)
    ).

base_folder(Options, Base) :-
    (   memberchk(relative_to(Given), Options)
    ->  file_path(Given, absolute_file_name/3, Place)
    ;   current_reading(File, _),
        exists_file(File)
    ->  Place = File
    ;   Place = '.'
    ),
    absolute_path(Place, Absolute),
    (   exists_file(Absolute)
    ->  folder_of(Absolute, Base)
    ;   Base = Absolute
    ).

normal_path(Path, Normal) :-
    (   path_root(Path, Root)
    ->  atom_concat(Root, Rest, Path)
    ;   Root = (/),
        Rest = Path
    ),
    atomic_list_concat(Parts, /, Rest),
    foldl(entered, Parts, [], Reversed),
    reverse(Reversed, Kept),
    atomic_list_concat(Kept, /, Relative),
    '$concat'([Root, Relative], Normal).

entered(Part, Above, Folders) :-
    (   ( Part == '' ; Part == '.' )
    ->  Folders = Above
    ;   Part \== '..'
    ->  Folders = [Part|Above]
    ;   Above = [_|Folders]
    ->  true
    ;   Folders = []
    ).
