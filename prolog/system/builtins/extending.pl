% Extending the language. docs/extending.md is the guide.

:- module(extending, [use_extension/1, current_extension/1, extension_hook/2]).

:- use_module(hornstrap(system/extending/extension_files)).

:- meta_predicate
    extension_hook(+, :).

%!  use_extension(+Name) is det.
%
%   Loads a shipped extension, or the file Name, as `--with` does. It applies to all that is read and
%   to each query that begins afterwards.

use_extension(Name) :-
    load_extension(Name, '').

%!  current_extension(?Name) is nondet.
%
%   The extension Name is loaded.

current_extension(Name) :-
    loaded_extension(Name).

%!  extension_hook(+Role, :Closure) is det.
%
%   Closure plays Role: `term_expansion`, `goal_expansion`, `scanner`, `tokens`, `grammar`,
%   function(Name/Arity), unification(Name/Arity), control(Name/Arity), `selection`, `clause_order`,
%   `search`, `engine` or `observer`.

extension_hook(Role, Closure) :-
    declare_hook(Role, user, Closure).
