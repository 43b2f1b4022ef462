% The shipped extensions use only the public interface: they import nothing but libraries, and call no primitive
% and no predicate of the system by its internal name.

:- dynamic(extensions_folder/1).

:- prolog_load_context(directory, Here),
   absolute_file_name('../../../prolog/extensions', Folder, [relative_to(Here)]),
   assertz(extensions_folder(Folder)).

shipped_text(Path, Text) :-
    extensions_folder(Folder),
    directory_file_path(Folder, '*.pl', Pattern),
    expand_file_name(Pattern, Paths),
    member(Path, Paths),
    read_file_to_string(Path, Text, []).

% Each extension has its own operators, so its text is searched and not parsed.
internal_use(Text, Use) :-
    internal_spelling(Use),
    sub_atom(Text, _, _, _, Use).

internal_spelling('hornstrap(').
internal_spelling(Spelling) :-
    '$predicates'(Indicators),
    member(Name/Arity, Indicators),
    '$predicate'(Name, Arity, primitive, _, _),
    sub_atom(Name, 0, 1, _, $),
    format(atom(Spelling), '\'~w\'(', [Name]).
internal_spelling(Spelling) :-
    '$module'(Module, _, _),
    format(atom(Spelling), '\'$~w:', [Module]).

:- begin_tests(public_extensions).

test(the_extensions_are_found) :- once(( shipped_text(Path, _), file_base_name(Path, 'swi.pl') )).
test(none_uses_what_is_internal, Uses == []) :-
    findall(Path-Use, ( shipped_text(Path, Text), internal_use(Text, Use) ), Uses).
test(an_internal_use_is_noticed, [forall(internal_sample(Text))]) :- once(internal_use(Text, _)).

:- end_tests(public_extensions).

internal_sample(':- use_module(hornstrap(system/settings)).').
internal_sample(':- \'$cut\'(1).').
internal_sample('p :- \'$settings:is_strict\'.').
