% Which part of the system library(Name) and hornstrap(Folder/Name) mean.

:- module(library_names, [provider/2]).

:- use_module(hornstrap(translator/sources)).
:- use_module(hornstrap(translator/symbols)).

%!  provider(+Specification, -Provider) is semidet.
%
%   Provider is module(Module, Visibility, Exports), where Visibility is `public` or `internal`, or
%   `built_in` for a library of other systems whose predicates are always there.

provider(Specification, Provider) :-
    (   Specification = library(Name)
    ;   Specification = hornstrap(Name)
    ),
    is_path(Name),
    (   system_path(Specification, Path),
        '$module'(Module, Path, Exports)
    ->  (   is_public_path(Path)
        ->  Provider = module(Module, public, Exports)
        ;   Provider = module(Module, internal, Exports)
        )
    ;   Specification = library(_),
        (   built_in_library(Name)
        ->  true
        ;   '$module'(Name, Other, _),
            is_public_path(Other)
        ->  true
        ),
        Provider = built_in
    ),
    !.

system_path(Specification, Path) :-
    imported_path(Specification, '', Path).
system_path(library(Name), Path) :-
    imported_path(library(autoload/Name), '', Path).

is_path(Name) :-
    (   Name = Folder/Base
    ->  is_path(Folder),
        is_path(Base)
    ;   atom(Name)
    ).

built_in_library(apply_macros).
built_in_library(between).
built_in_library(charsio).
built_in_library(cont).
built_in_library(dcgs).
built_in_library(dialect).
built_in_library(dif).
built_in_library(edinburgh).
built_in_library(format).
built_in_library(freeze).
built_in_library(iso_ext).
built_in_library(listing).
built_in_library(main).
built_in_library(make).
built_in_library(modules).
built_in_library(pio).
built_in_library(pldoc).
built_in_library(plunit).
built_in_library(porter_stem).
built_in_library(predicate_options).
built_in_library(pure_input).
built_in_library(readline).
built_in_library(readutil).
built_in_library(sort).
built_in_library(statistics).
built_in_library(strings).
built_in_library(system).
built_in_library(tabling).
built_in_library(terms).
built_in_library(time).
built_in_library(when).
