% Which file a name means, which files the program has loaded, and which are being read now.
%
% A file is known by the path that first reached it, so that messages show it as the user wrote it.
% A source is a file that was loaded, as opposed to one that was included in a source.

:- module(source_files,
          [ source_path/3, file_specifications/3, loaded_source/2, begin_source/2, changed_source/2, with_source/3,
            with_included/3, is_being_read/1, current_source/1, current_reading/2, note_point/2, current_point/2,
            folder_of/2, absolute_path/2, set_file_default/2, reset_file_settings/0, module_syntax/2,
            abandon_readings/0, lend_stream/1, unload_source/1, unloading/1
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/io/file_access)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).

:- meta_predicate
    with_source(+, +, 0),
    with_included(+, +, 0).

%!  unloading(+Source) is nondet.
%
%   Each clause forgets what one part of the system has kept about Source.

:- multifile(unloading/1).

%!  loaded_source(?Source, ?Module) is nondet.
%
%   Source has been loaded, or is being loaded, into Module.

:- dynamic(loaded_source/2).

:- dynamic(known_path/2).                       % Absolute, File
:- dynamic(read_at/3).                          % Source, File, the time when File was modified
:- dynamic(reading/3).                          % File, Source, Stream; the innermost first
:- dynamic(point/3).                            % Stream, Module, Line
:- dynamic(is_lent/1).                          % Stream
:- dynamic(outer_setting/3).                    % Stream, Name, Value

%!  file_specifications(+Term, +Module, -Specifications) is det.
%
%   Specifications has a pair Module-Specification for each file in Term, which may be a list.

file_specifications(Term, Module, Specifications) :-
    (   '$acyclic'(Term)
    ->  specifications(Module, Term, Specifications, [])
    ;   raise(representation_error(acyclic_term), consult/1)
    ).

specifications(Module0, Qualified) -->
    { unqualified(Qualified, Module0, Module, Term),
      need(nonvar, Term, consult/1)
    },
    (   { Term == [] }
    ->  []
    ;   { Term = [First|_],
          \+ integer(First)
        }
    ->  { need(list, Term, consult/1) },
        foldl(specifications(Module), Term)
    ;   [Module-Term]
    ).

%!  source_path(+Specification, +Culprit, -File) is det.
%
%   File is the file that Specification names, with `.pl` or without. It is looked for beside the
%   file that is being read, and then from the current folder. Alias(Name) is looked for in the
%   folders of file_search_path/2.

source_path(Specification, Culprit, File) :-
    (   candidate_path(Specification, Culprit, [], Stem),
        source_suffix(Suffix),
        '$concat'([Stem, Suffix], Path),
        '$os'(kind, Path, file)
    ->  known_as(Path, File)
    ;   candidate_path(Specification, Culprit, [], Folder),
        '$os'(kind, Folder, directory)
    ->  throw(error(permission_error(open, source_sink, Specification), context(_, 'it is a folder')))
    ;   path_text(Specification, Culprit, Name)
    ->  throw(error(existence_error(source_sink, Name), _))
    ;   throw(error(existence_error(source_sink, Specification), _))
    ).

source_suffix('.pl').
source_suffix('').
source_suffix('.pro').
source_suffix('.prolog').
source_suffix(Suffix) :-
    '$predicate'(prolog_file_type, 2, dynamic, _, _),
    Type = prolog_file_type(Extension, prolog),
    call(Type),
    '$concat'(['.', Extension], Suffix).

candidate_path(Specification, Culprit, Aliases, Path) :-
    (   path_text(Specification, Culprit, Name)
    ->  (   \+ path_root(Name, _),
            current_reading(File, _),
            folder_of(File, Folder),
            '$concat'([Folder, Name], Path)
        ;   Path = Name
        )
    ;   Specification =.. [Alias, Inner],
        path_text(Inner, Culprit, Name)
    ->  \+ memberchk(Alias, Aliases),
        '$predicate'(file_search_path, 2, Kind, _, _),
        Kind \== undefined,
        Search = file_search_path(Alias, Place),
        call(Search),
        candidate_path(Place, Culprit, [Alias|Aliases], Folder),
        '$concat'([Folder, /, Name], Path)
    ;   raise(domain_error(source_sink, Specification), Culprit)
    ).

path_text(Term, Culprit, Name) :-
    (   atom(Term)
    ->  with_slashes(Term, Name)
    ;   var(Term)
    ->  raise(instantiation_error, Culprit)
    ;   is_string(Term)
    ->  '$concat'([Term], Name)
    ;   Term = Left/Right
    ->  '$acyclic'(Term),
        path_text(Left, Culprit, Folder),
        path_text(Right, Culprit, Base),
        '$concat'([Folder, /, Base], Name)
    ;   is_list(Term),
        atom_codes(Name, Term)
    ).

known_as(Path, File) :-
    absolute_path(Path, Absolute),
    (   known_path(Absolute, Known)
    ->  File = Known
    ;   assertz(known_path(Absolute, Path)),
        File = Path
    ).

%!  absolute_path(+Path, -Absolute) is det.
%
%   Absolute is Path from the root of the file system.

absolute_path(Path, Absolute) :-
    (   '$os'(absolute, Path, Found)
    ->  Absolute = Found
    ;   Absolute = Path
    ).

%!  folder_of(+File, -Folder) is det.
%
%   Folder is File up to and with its last slash, or ''.

folder_of(File, Folder) :-
    after_slashes(File, 0, Length),
    '$sub_atom'(File, 0, Length, Folder).

after_slashes(File, From, End) :-
    (   '$find'(File, /, From, Slash)
    ->  Next is Slash + 1,
        after_slashes(File, Next, End)
    ;   End = From
    ).

%!  begin_source(+Source, +Module) is det.
%
%   Source is about to be loaded into Module. What an earlier load of it defined is removed.

begin_source(Source, Module) :-
    unload_source(Source),
    assertz(loaded_source(Source, Module)).

%!  unload_source(+Source) is det.
%
%   Removes what Source has defined, if it has been loaded.

unload_source(Source) :-
    (   loaded_source(Source, _)
    ->  forall(unloading(Source), true),
        forget_source(Source),
        retractall(loaded_source(Source, _)),
        retractall(read_at(Source, _, _))
    ;   true
    ).

%!  changed_source(-Source, -Module) is nondet.
%
%   Source, or a file that it includes, has been modified since it was loaded into Module.

changed_source(Source, Module) :-
    loaded_source(Source, Module),
    once(( read_at(Source, File, Then),
           modified(File, Now),
           Now =\= Then
         )).

modified(File, Time) :-
    '$os'(kind, File, file),
    '$os'(modified, File, Time).

%!  with_source(+Source, +Stream, :Goal) is semidet.
%
%   Calls Goal, which reads Source from Stream. The settings that last to the end of a file are
%   then put back.

with_source(Source, Stream, Goal) :-
    \+ ( file_setting(Name),
         setting(Name, Value),
         asserta(outer_setting(Stream, Name, Value)),
         fail
       ),
    with_reading(Source, Source, Stream, Goal).

file_setting(double_quotes).
file_setting(unchecked_styles).

%!  with_included(+File, +Stream, :Goal) is semidet.
%
%   Calls Goal, which reads File from Stream as a part of the current source.

with_included(File, Stream, Goal) :-
    (   current_source(Source)
    ->  with_reading(File, Source, Stream, Goal)
    ;   with_source(File, Stream, Goal)
    ).

with_reading(File, Source, Stream, Goal) :-
    (   modified(File, Time)
    ->  assertz(read_at(Source, File, Time))
    ;   true
    ),
    asserta(reading(File, Source, Stream)),
    call_cleanup(once(Goal), end_reading(File, Stream)).

end_reading(File, Stream) :-
    once(retract(reading(File, _, Stream))),
    retractall(point(Stream, _, _)),
    (   retract(is_lent(Stream))
    ->  forget_stream(Stream)
    ;   true
    ),
    \+ ( retract(outer_setting(Stream, Name, Value)),
         \+ setting(Name, Value),
         set_setting(Name, Value),
         fail
       ).

%!  abandon_readings is det.
%
%   Closes every file that is being read, as when a run has been cut off in the middle of a load.

abandon_readings :-
    (   current_reading(File, Stream)
    ->  end_reading(File, Stream),
        catch('$close'(Stream, _), error(_, _), true),
        abandon_readings
    ;   true
    ).

%!  set_file_default(+Name, +Value) is det.
%
%   Changes a setting that would last to the end of the file, for good.

set_file_default(Name, Value) :-
    set_setting(Name, Value),
    forall(retract(outer_setting(Stream, Name, _)),
           assertz(outer_setting(Stream, Name, Value))).

%!  reset_file_settings is det.
%
%   Gives the settings that last to the end of a file the values that they have outside every file.

reset_file_settings :-
    forall(outer_setting(_, Name, Value),
           set_setting(Name, Value)).

%!  is_being_read(+File) is semidet.
%
%   File is being loaded or included now.

is_being_read(File) :-
    reading(File, _, _),
    !.

%!  current_source(-Source) is semidet.
%
%   Source is the innermost that is being loaded.

current_source(Source) :-
    reading(_, Innermost, _),
    !,
    Source = Innermost.

%!  current_reading(-File, -Stream) is semidet.
%
%   The loader is reading File, a source or an included file, from Stream.

current_reading(File, Stream) :-
    reading(InnermostFile, _, InnermostStream),
    !,
    File-Stream = InnermostFile-InnermostStream.

%!  module_syntax(+Module, -Syntax) is det.
%
%   Syntax is how the text of Module is read now. A unit of tests shares that of its file.

module_syntax(Module, Syntax) :-
    (   enclosing_module(Module, Outer)
    ->  current_syntax(Outer, Syntax)
    ;   current_syntax(Module, Syntax)
    ).

%!  lend_stream(-Stream) is semidet.
%
%   The program may use the loader's Stream, until its file has been read.

lend_stream(Stream) :-
    current_reading(_, Stream),
    (   open_stream(Stream, _, _)
    ->  true
    ;   register_stream(Stream, input),
        assertz(is_lent(Stream))
    ).

%!  note_point(+Module, +Line) is det.
%
%   The program's own code is about to run, for the term that begins on Line and is read in Module.

note_point(Module, Line) :-
    (   current_reading(_, Stream)
    ->  retractall(point(Stream, _, _)),
        assertz(point(Stream, Module, Line))
    ;   true
    ).

%!  current_point(-Module, -Line) is semidet.
%
%   What note_point/2 last said of the file that is being read.

current_point(Module, Line) :-
    current_reading(_, Stream),
    point(Stream, Module, Line),
    !.

settings:setting(unchecked_styles, []).
