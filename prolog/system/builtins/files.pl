% Asking about files and folders, and changing them.

:- module(files,
          [ exists_file/1, exists_directory/1, access_file/2, size_file/2, time_file/2, delete_file/1, rename_file/2,
            directory_files/2, make_directory/1, delete_directory/1, working_directory/2, tmp_file/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/file_access)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/text/text)).

%!  exists_file(+File) is semidet.
%
%   File exists, and is not a folder.

exists_file(File) :-
    file_path(File, exists_file/1, Path),
    '$os'(kind, Path, file).

%!  exists_directory(+Folder) is semidet.
%
%   Folder exists.

exists_directory(Folder) :-
    file_path(Folder, exists_directory/1, Path),
    '$os'(kind, Path, directory).

%!  access_file(+File, +Mode) is semidet.
%
%   File could be opened to `read`, `write` or `append`, or with the Mode `exist`, it exists. With
%   `none` the goal always succeeds.

access_file(File, Mode) :-
    file_path(File, access_file/2, Path),
    need_one_of(Mode, [read, write, append, exist, none], io_mode, access_file/2),
    (   Mode == none
    ->  true
    ;   '$os'(kind, Path, _)
    ->  (   Mode == exist
        ->  true
        ;   allows(Path, Mode)
        )
    ;   memberchk(Mode, [write, append]),
        file_directory_name(Path, Folder),
        '$os'(kind, Folder, directory),
        allows(Folder, write)
    ).

allows(Path, Mode) :-
    catch('$os'(allows, [Path, Mode], _), error(system_error(_, _), _), fail).

%!  size_file(+File, ?Bytes) is semidet.
%
%   File holds so many Bytes.

size_file(File, Bytes) :-
    file_path(File, size_file/2, Path),
    (   '$os'(size, Path, Size)
    ->  Bytes = Size
    ;   raise(existence_error(file, File), size_file/2)
    ).

%!  time_file(+File, ?Time) is semidet.
%
%   File was last changed at Time, in seconds since 1970.

time_file(File, Time) :-
    file_path(File, time_file/2, Path),
    on_file('$os'(modified, Path, Time), access, file, File, time_file/2).

%!  delete_file(+File) is det.
%
%   Removes File.

delete_file(File) :-
    file_path(File, delete_file/1, Path),
    on_file('$os'(delete, Path, _), delete, file, File, delete_file/1).

%!  rename_file(+Old, +New) is det.
%
%   Gives the file or folder Old the name New.

rename_file(Old, New) :-
    file_path(Old, rename_file/2, From),
    file_path(New, rename_file/2, To),
    on_file('$os'(rename, [From, To], _), rename, file, Old, rename_file/2).

%!  directory_files(+Folder, ?Names) is semidet.
%
%   Names are those of all that is in Folder, `.` and `..` included, in the standard order.

directory_files(Folder, Names) :-
    on_folder(entries, Folder, access, directory_files/2, Entries),
    sort(['.', '..'|Entries], Names).

%!  make_directory(+Folder) is det.
%
%   Makes the new Folder.

make_directory(Folder) :-
    on_folder(make_folder, Folder, create, make_directory/1, _).

%!  delete_directory(+Folder) is det.
%
%   Removes the empty Folder.

delete_directory(Folder) :-
    on_folder(delete_folder, Folder, delete, delete_directory/1, _).

%!  working_directory(?Old, +New) is semidet.
%
%   Old is the current folder, with a slash at its end, and New takes its place.

working_directory(Old, New) :-
    '$os'(absolute, '.', Here),
    directory_file_path(Here, '', Old),
    (   ( New == Old ; New == '' )
    ->  true
    ;   on_folder(enter, New, access, working_directory/2, _)
    ).

on_folder(Request, Folder, Action, Culprit, Reply) :-
    file_path(Folder, Culprit, Path),
    on_file('$os'(Request, Path, Reply), Action, directory, Folder, Culprit).

%!  tmp_file(+Label, -Path) is det.
%
%   Path is a new name, with Label in it, in the folder for temporary files. No file is made or removed.

tmp_file(Label, Path) :-
    text_atom(Label, Atom, tmp_file/2),
    (   member(Variable, ['TMPDIR', 'TEMP']),
        '$os'(getenv, Variable, Given),
        '$os'(kind, Given, directory)
    ->  with_slashes(Given, Folder)
    ;   Folder = '/tmp'
    ),
    once(setting(temporary_files, Before)),
    Count is Before + 1,
    set_setting(temporary_files, Count),
    get_time(Now),
    Stamp is truncate(Now * 1000000),
    format(atom(Name), '~w/hornstrap_~w_~36r_~d', [Folder, Atom, Stamp, Count]),
    (   '$os'(kind, Name, _)
    ->  tmp_file(Label, Path)
    ;   Path = Name
    ).

settings:setting(temporary_files, 0).
