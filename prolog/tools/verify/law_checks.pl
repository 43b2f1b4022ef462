% The checks that try laws on generated cases and on tables: `machines`, `semantics`, `notation` and
% `translation`. The laws are in laws/, and claims.pl runs them in jobs. A broken law is shown as a small program.

:- module(verify_law_checks, [laws_found//2, noted_breach/2, breach_lines//1]).

:- use_module(claims).
:- use_module(jobs).
:- use_module(machines).
:- use_module(texts).

verify:findings(Check, Subject, []) -->
    { Check \== extension,
      once(law(Check, _, _, _))
    },
    laws_found(Check, Subject).

%!  laws_found(+Check, +Subject)// is det.
%
%   Tries the laws of Check. They are those of the system under test, to which its author may have added.

laws_found(Check, Subject) -->
    { Subject = subject(Image, _, _),
      run_goal(Image, note_laws(Check), 1000000, Run)
    },
    (   { Run = ran(success, _, _, [Law|Laws], _, _) }
    ->  laws_tried([Law|Laws], Check, Subject)
    ;   [problem('the system lists no laws', [])],
        succeeded('listing them', Run)
    ).

% A law is law(Name, Cases, Statement). A slice has `table` or First-Last in place of Cases.
laws_tried(Laws, Check, subject(Image, _, Options)) -->
    { memberchk(seed(Seed), Options),
      (   Check == extension
      ->  memberchk(with(Extensions), Options)
      ;   Extensions = []
      ),
      Setting = setting(Image, Extensions, Seed),
      (   memberchk(fail_fast(true), Options)
      ->  slices([first, others], Laws, Options, Slices),
          runs_until_failure(Slices, Setting, Results)
      ;   slices([all], Laws, Options, Slices),
          maplist(slice_job(Setting), Slices, Jobs),
          run_jobs(Jobs, Runs),
          pairs_keys_values(Results, Slices, Runs)
      ),
      maplist(law_figure(Results), Laws, Figures),
      pairs_values(Figures, Counts),
      sum_list(Counts, Total),
      length(Laws, Count)
    },
    [ summary('~d laws on ~d cases, seed ~d', [Count, Total, Seed]),
      figure(laws, Count), figure(cases, Total), figure(seed, Seed), figure(cases_by_law, object(Figures))
    ],
    foldl(slice_problems, Results).

slices(Rounds, Laws, Options, Slices) :-
    findall(slice(Name, Range, Statement),
            ( member(Round, Rounds),
              member(law(Name, Usual, Statement), Laws),
              case_count(Usual, Options, Cases),
              range(Round, Cases, Range)
            ),
            Slices).

case_count(Usual, Options, Cases) :-
    (   integer(Usual),
        memberchk(full(true), Options)
    ->  Cases is 5 * Usual
    ;   Cases = Usual
    ).

% Most faults show in the first few cases of some law, so a run that stops early tries those first.
range(Round, Cases, Range) :-
    (   Cases == (table)
    ->  Round \== others,
        Range = Cases
    ;   Few is Cases // 8,
        Next is Few + 1,
        memberchk(Round-Range, [all-(1-Cases), first-(1-Few), others-(Next-Cases)])
    ).

runs_until_failure([], _, []).
runs_until_failure([Slice|Slices], Setting, [Slice-Run|Results]) :-
    slice_job(Setting, Slice, Job),
    run_jobs([Job], [Run]),
    (   slice_problems(Slice-Run, [], [])
    ->  runs_until_failure(Slices, Setting, Results)
    ;   Results = []
    ).

% The bounds leave room for a test that loops, and for shrinking it.
slice_job(setting(Image, Extensions, Seed), slice(Law, Range, _), Job) :-
    (   Range = First-Last
    ->  Bound is 60000000 + 300000 * (Last - First),
        goal_job(Image, ( use_extensions(Extensions), note_cases(Law, Seed, First, Last) ), Bound, Job)
    ;   goal_job(Image, note_rows(Law), 200000000, Job)
    ).

law_figure(Results, law(Law, _, _), Law-Count) :-
    findall(Kept, ( member(slice(Law, _, _)-Run, Results), case_counts(Run, Kept, _) ), Counts),
    sum_list(Counts, Count).

case_counts(ran(_, _, _, Notes, _, _), Kept, Discarded) :-
    aggregate_all(count, member(tried(_), Notes), Tried),
    aggregate_all(count, member(discarded, Notes), Discarded),
    Kept is Tried - Discarded.

slice_problems(slice(_, _, Statement)-Run, Findings, Rest) :-
    Run = ran(Ending, _, _, Notes, _, _),
    reverse(Notes, Latest),
    ignore(memberchk(tried(Case), Latest)),
    case_counts(Run, Kept, Discarded),
    (   noted_breach(Run, Breach)
    ->  Findings = [problem('not so: ~w', [Statement])|Lines],
        breach_lines(Breach, Lines, Rest)
    ;   Ending \== success
    ->  format(atom(What), 'case ~w of the law that ~w', [Case, Statement]),
        succeeded(What, Run, Findings, Rest)
    ;   Discarded > 2 * Kept + 10
    ->  Findings = [problem('~d cases showed nothing of the law that ~w', [Discarded, Statement])|Rest]
    ;   Findings = Rest
    ).

%!  noted_breach(+Run, -Breach) is semidet.
%
%   Breach is the last that Run noted, and so the smallest.

noted_breach(ran(_, _, _, Notes, _, _), Breach) :-
    Breach = breach(_, _, _, _, _),
    reverse(Notes, Latest),
    memberchk(Breach, Latest).

%!  breach_lines(+Breach)// is det.
%
%   Problems that give the program and the queries of a Breach of claims.pl, and the two outcomes.

breach_lines(breach(Setup, Queries, Template, First, Second)) -->
    { needed_terms(Setup, Queries, Needed),
      last(Queries, Query),
      all_names([], Query-Template, Names)
    },
    foldl(program_line, Needed),
    foldl(query_line(Names), Queries),
    outcome_line(Template, Names, First),
    outcome_line(Template, Names, Second).

% A clause is needed if the queries mention its name, or a needed clause does.
needed_terms(Setup, Queries, Needed) :-
    include(is_mentioned_in(Queries), Setup, Found),
    include(is_mentioned_in(Queries-Found), Setup, More),
    (   same_length(Found, More)
    ->  Needed = Found
    ;   needed_terms(Setup, Queries-Found, Needed)
    ).

is_mentioned_in(Terms, Term) :-
    (   defined_name(Term, Name)
    ->  once(( sub_term(Part, Terms), callable(Part), functor(Part, Name, _) ))
    ;   true
    ).

defined_name(Term, Name) :-
    (   Term = (:- Directive)
    ->  Directive = dynamic(Name/_)
    ;   member(Term, [(Head :- _), (Head, _ --> _), (Head --> _), Head])
    ->  functor(Head, Name, _)
    ).

variable_name(Variable, Name = Variable, Number, Next) :-
    format(atom(Name), '~W', ['$VAR'(Number), [numbervars(true)]]),
    Next is Number + 1.

program_line(Term) -->
    (   { Term = (:- Directive) }
    ->  term_line(':- ', [], Directive)
    ;   { Term =.. [Neck, Head, Body],
          memberchk(Neck, [:-, -->])
        }
    ->  { all_names([], Term, Names),
          term_text(Names, Head, Left),
          atomic_list_concat([Left, Neck, ''], ' ', Prefix)
        },
        term_line(Prefix, Names, Body)
    ;   term_line('', [], Term)
    ).

query_line(Names, Query) -->
    term_line('?- ', Names, Query).

term_line(Prefix, Names, Term) -->
    { term_text(Names, Term, Text) },
    [problem('  ~w~w.', [Prefix, Text])].

term_text(Known, Term, Text) :-
    all_names(Known, Term, Names),
    format(atom(Text), '~W', [Term, [quoted(true), spacing(next_argument), variable_names(Names)]]).

all_names(Known, Term, Names) :-
    term_variables(Known, Named),
    term_variables(Named-Term, All),
    append(Named, Others, All),
    length(Known, Count),
    foldl(variable_name, Others, More, Count, _),
    append(Known, More, Names).

outcome_line(Template, Names, Source-Outcome) -->
    { source_name(Source, Name),
      maplist(item_text(Template, Names), Outcome, Texts),
      (   Texts == []
      ->  Text = false
      ;   atomic_list_concat(Texts, ' ; ', Text)
      )
    },
    [problem('  % ~w: ~w', [Name, Text])].

source_name(expected, expected).
source_name(level(Level), Name) :-
    format(atom(Name), 'level ~d', [Level]).
source_name(without, 'without the extension').
source_name(with, 'with it').
source_name(hot, 'level 0, after many runs,').
source_name(within(_), 'level 0').
source_name(definition, 'the definition').
source_name(extended(Way), Name) :-
    source_name(Way, Own),
    atom_concat(Own, ' with the extension', Name).

item_text(Template, Names, Item, Text) :-
    (   Item == endless
    ->  Text = 'no end'
    ;   nonvar(Item),
        Item =.. [Verb, Ball],
        memberchk(Verb, [threw, raised])
    ->  term_text(Names, Ball, Thrown),
        atomic_list_concat([Verb, Thrown], ' ', Text)
    ;   ground(Template)
    ->  Text = true
    ;   (   is_list(Template)
        ->  pairs_keys_values(Pairs, Template, Item)
        ;   Pairs = [Template-Item]
        ),
        all_names(Names, Item, All),
        maplist(binding_text(All), Pairs, Texts),
        atomic_list_concat(Texts, ', ', Text)
    ).

binding_text(Names, Variable-Value, Text) :-
    Options = [quoted(true), spacing(next_argument), variable_names(Names), priority(699)],
    format(atom(Text), '~W = ~W', [Variable, Options, Value, Options]).
