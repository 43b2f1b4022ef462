% Goals that tune or inform other Prologs, and that can change no answer.

:- module(tuning,
          [ garbage_collect_atoms/0, garbage_collect_clauses/0, trim_stacks/0, set_prolog_stack/2,
            compile_predicates/1, (volatile)/1, noprofile/1, license/1, predicate_options/3, notrace/1,
            redefine_system_predicate/1, rl_add_history/1, rl_read_history/1, rl_write_history/1
          ]).

:- meta_predicate
    notrace(0).

%!  garbage_collect_atoms is det.
%!  garbage_collect_clauses is det.
%!  trim_stacks is det.
%!  set_prolog_stack(+Stack, +Property) is det.
%
%   Do nothing, since memory is freed when it is needed. `--memory` sets its limit.

garbage_collect_atoms.

garbage_collect_clauses.

trim_stacks.

set_prolog_stack(_, _).

%!  compile_predicates(+Indicators) is det.
%
%   Does nothing, since all clauses are compiled. The predicates stay dynamic.

compile_predicates(_).

%!  volatile(+Indicators) is det.
%!  noprofile(+Indicators) is det.
%!  license(+Name) is det.
%!  predicate_options(+Indicator, +Index, +Options) is det.
%
%   Declarations for the tools of other systems, which do nothing here.

volatile(_).

noprofile(_).

license(_).

predicate_options(_, _, _).

%!  redefine_system_predicate(+Head) is det.
%
%   Does nothing, since a program may define any predicate that is not in the standard, and no other.

redefine_system_predicate(_).

%!  rl_add_history(+Line) is det.
%!  rl_read_history(+File) is det.
%!  rl_write_history(+File) is det.
%
%   Do nothing, since the lines that a program reads have no history.

rl_add_history(_).

rl_read_history(_).

rl_write_history(_).

%!  notrace(:Goal) is semidet.
%
%   The same as once/1.

notrace(Goal) :-
    once(Goal).
