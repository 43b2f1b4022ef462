% Reads one of the system's own files into a unit: unit(Path, Module, Exports, Entries).
%
% The file begins with module/2. An entry is Line-Entry, where Entry is one of
%
%     clause(Head, Body)        import(Path, all or a list)        problem(Problem)
%     dynamic(Indicator)        multifile(Indicator)        discontiguous(Indicator)
%     meta(Declaration)
%
% Nothing in the file is run, so the only directives are those declarations, op/3, and
% ll1_parser(OtherKinds), which stands for the parser of the file's production/2 facts.

:- module(sources,
          [source_unit/2, imported_path/3, is_library_file/1, is_autoload_file/1, plain_indicator/2]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(hornstrap(syntax/ll1)).
:- use_module(hornstrap(syntax/operators)).
:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(syntax/variables)).
:- use_module(grammar_rules).

%!  source_unit(+Path, -Unit) is det.
%
%   Unit is what the file at Path, such as 'syntax/scanner.pl', says.

source_unit(Path, unit(Path, Module, Exports, Entries)) :-
    open_source(Path, Stream),
    (   module_header(Stream, Path, Module, Exports)
    ->  declare_exported(Exports, Path),
        source_entries(Stream, Path, Entries0, []),
        with_parser(Entries0, Entries)
    ;   Module = Path,
        Exports = [],
        Entries = [1-problem(error('the file does not begin with a well-formed module/2 directive'))]
    ),
    close_source(Stream),
    forget_operators(file(Path)).

module_header(Stream, Path, Module, Exports) :-
    read_clause_from(stream(Stream), syntax(file(Path), lenient, codes), Reading),
    Reading = term((:- module(Module, Exports)), _, _),
    atom(Module),
    is_list(Exports).

declare_exported(Exports, Path) :-
    forall(member(op(Priority, Type, Names), Exports),
           declare_in_file(Path, Priority, Type, Names)).

declare_in_file(Path, Priority, Type, Names) :-
    forall(listed(Names, Name),
           declare_operator(file(Path), Priority, Type, Name)).

% Item is one of a list or a conjunction, or Items itself.
listed(Items, Item) :-
    (   is_list(Items)
    ->  member(Item, Items)
    ;   Items = (First, Rest)
    ->  (   Item = First
        ;   listed(Rest, Item)
        )
    ;   Item = Items
    ).

source_entries(Stream, Path) -->
    { read_clause_from(stream(Stream), syntax(file(Path), lenient, codes), Reading) },
    (   { Reading == end_of_file }
    ->  []
    ;   { reading_entries(Reading, Path, Entries) },
        items(Entries),
        source_entries(Stream, Path)
    ).

items(Items, List0, List) :-
    append(Items, List, List0).

reading_entries(error(Cause, Line, Column), _, [Line-problem(error(syntax_error(Cause, column(Column))))]).
reading_entries(term(Term, Occurrences, Place), Path, Entries) :-
    place_position(Place, Line, _),
    singleton_names(Occurrences, Singletons),
    findall(Line-Entry,
            (   member(Name = _, Singletons),
                \+ atom_codes(Name, [0'_|_]),
                Entry = problem(warning(singleton_variable(Name)))
            ;   catch(term_entry(Term, Path, Entry), error(Fault, _), Entry = problem(error(Fault)))
            ),
            Entries).

term_entry(Term, Path, Entry) :-
    (   \+ callable(Term)
    ->  throw(error(type_error(callable, Term), _))
    ;   Term = (:- Directive)
    ->  (   directive_entries(Directive, Path, Entries)
        ->  member(Entry, Entries)
        ;   Entry = problem(error(unusable_directive(Directive)))
        )
    ;   Term = (_ --> _)
    ->  rule_clause(Term, (Head :- Body)),
        Entry = clause(Head, Body)
    ;   Term = (Head :- Body)
    ->  Entry = clause(Head, Body)
    ;   Entry = clause(Term, true)
    ).

directive_entries(use_module(Specification), Path, Entries) :-
    directive_entries(use_module(Specification, all), Path, Entries).
directive_entries(use_module(Specification, Names), Path, [import(Imported, Names)]) :-
    imported_path(Specification, Path, Imported),
    open_source(Imported, Stream),
    (   module_header(Stream, Imported, _, Exports)
    ->  declare_exported(Exports, Path)
    ;   true
    ),
    close_source(Stream).
directive_entries(op(Priority, Type, Names), Path, []) :-
    declare_in_file(Path, Priority, Type, Names).
directive_entries(dynamic(Indicators), _, Entries) :-
    declaration_entries(dynamic, Indicators, Entries).
directive_entries(multifile(Indicators), _, Entries) :-
    declaration_entries(multifile, Indicators, Entries).
directive_entries(discontiguous(Indicators), _, Entries) :-
    declaration_entries(discontiguous, Indicators, Entries).
directive_entries(meta_predicate(Declarations), _, Entries) :-
    findall(meta(Declaration), listed(Declarations, Declaration), Entries).
directive_entries(ll1_parser(OtherKinds), _, [parser(OtherKinds)]).

declaration_entries(Kind, Indicators, Entries) :-
    findall(Entry,
            ( listed(Indicators, Written),
              plain_indicator(Written, Indicator),
              Entry =.. [Kind, Indicator]
            ),
            Entries).

%!  plain_indicator(+Written, -Indicator) is det.
%
%   Indicator is Written with Name//Arity as the predicate's Name/Arity.

plain_indicator(Written, Indicator) :-
    (   Written = Module:Inner
    ->  Indicator = Module:Plain,
        plain_indicator(Inner, Plain)
    ;   Written = Name//Arity0
    ->  Arity is Arity0 + 2,
        Indicator = Name/Arity
    ;   Indicator = Written
    ).

with_parser(Entries0, Entries) :-
    (   append(Before, [Line-parser(OtherKinds)|After], Entries0)
    ->  findall(production(Head, Body), member(_-clause(production(Head, Body), true), Before), Productions),
        findall(Line-Entry,
                catch(parser_entry(Productions, OtherKinds, Entry), error(Fault, _), Entry = problem(error(Fault))),
                Generated),
        append(Generated, After, Rest),
        append(Before, Rest, Entries)
    ;   Entries = Entries0
    ).

parser_entry(Productions, OtherKinds, clause(Head, Body)) :-
    ll1_clauses(Productions, OtherKinds, Clauses),
    member((Head :- Body), Clauses).

%!  imported_path(+Specification, +From, -Path) is det.
%
%   Path is the system's file that the file From means by library(Name), hornstrap(Folder/Name), or
%   a name relative to its own folder.

imported_path(Specification, From, Path) :-
    (   Specification = library(Name)
    ->  (   base_library(Name, _)
        ->  Relative = base/Name
        ;   Relative = library/Name
        )
    ;   Specification = hornstrap(Name)
    ->  Relative = Name
    ;   atom_codes(From, Codes),
        append(Before, [0'/|File], Codes),
        \+ memberchk(0'/, File)
    ->  atom_codes(Folder, Before),
        Relative = Folder/Specification
    ),
    slashed_atom(Relative, Stem),
    atom_concat(Stem, '.pl', Path).

%!  is_library_file(+Path) is semidet.
%
%   The system's file at Path is a library. A folder in library/ holds the parts of one, unless it is
%   dcg/ or autoload/.

is_library_file(Path) :-
    (   base_library(_, Path)
    ;   member(Folder, ['library/', 'library/dcg/', 'library/autoload/']),
        atom_concat(Folder, File, Path),
        \+ sub_atom(File, _, _, _, /)
    ),
    !.

%!  is_autoload_file(+Path) is semidet.
%
%   What the library at Path exports has no plain name until a program imports it, or calls it and has
%   no predicate of that name.

is_autoload_file(Path) :-
    atom_concat('library/autoload/', _, Path).

% The libraries that the bootstrap itself needs, and the one that raises their errors.
base_library(apply, 'base/apply.pl').
base_library(assoc, 'base/assoc.pl').
base_library(error, 'base/error.pl').
base_library(lists, 'base/lists.pl').
base_library(pairs, 'base/pairs.pl').

slashed_atom(Relative, Atom) :-
    (   Relative = Left/Right
    ->  slashed_atom(Left, Folder),
        slashed_atom(Right, Name),
        atom_concat(Folder, /, Prefix),
        atom_concat(Prefix, Name, Atom)
    ;   Atom = Relative
    ).
