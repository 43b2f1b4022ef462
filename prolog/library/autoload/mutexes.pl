% What a program that is written for threads may still call when there is only one.

:- module(mutexes,
          [ with_mutex/2, mutex_create/1, mutex_create/2, mutex_destroy/1, mutex_lock/1, mutex_trylock/1,
            mutex_unlock/1, thread_self/1, (thread_initialization)/1, (thread_local)/1, sig_atomic/1
          ]).

:- use_module(hornstrap(system/checks)).

:- meta_predicate
    with_mutex(+, 0),
    thread_initialization(0),
    thread_local(:),
    sig_atomic(0).

:- dynamic(held/1).                             % one clause for each time that a mutex is locked

%!  with_mutex(+Mutex, :Goal) is semidet.
%!  sig_atomic(:Goal) is semidet.
%!  thread_initialization(:Goal) is semidet.
%
%   The same as once(Goal), as no other thread can run.

with_mutex(Mutex, Goal) :-
    need(nonvar, Mutex, with_mutex/2),
    once(Goal).

sig_atomic(Goal) :-
    once(Goal).

thread_initialization(Goal) :-
    once(Goal).

%!  mutex_create(?Mutex) is det.
%!  mutex_create(-Mutex, +Options) is det.
%!  mutex_destroy(+Mutex) is det.
%
%   Make a mutex, which is named by an atom or by the option alias(Atom), and do away with one.

mutex_create(Mutex) :-
    (   var(Mutex)
    ->  flag('$mutex', Number, Number + 1),
        Mutex = '$mutex'(Number)
    ;   need(atom, Mutex, mutex_create/1)
    ).

mutex_create(Mutex, Options) :-
    need(list, Options, mutex_create/2),
    ignore(memberchk(alias(Mutex), Options)),
    mutex_create(Mutex).

mutex_destroy(Mutex) :-
    need(nonvar, Mutex, mutex_destroy/1),
    retractall(held(Mutex)).

%!  mutex_lock(+Mutex) is det.
%!  mutex_trylock(+Mutex) is det.
%!  mutex_unlock(+Mutex) is det.
%
%   Lock and unlock Mutex. Locking never waits, and it is an error to unlock more often than to lock.

mutex_lock(Mutex) :-
    need(nonvar, Mutex, mutex_lock/1),
    assertz(held(Mutex)).

mutex_trylock(Mutex) :-
    mutex_lock(Mutex).

mutex_unlock(Mutex) :-
    need(nonvar, Mutex, mutex_unlock/1),
    (   retract(held(Mutex))
    ->  true
    ;   raise(permission_error(unlock, mutex, Mutex), mutex_unlock/1)
    ).

%!  thread_self(?Thread) is semidet.
%
%   Thread is `main`, the only one.

thread_self(main).

%!  thread_local(:Indicators) is det.
%
%   The same as dynamic/1.

thread_local(Indicators) :-
    dynamic(Indicators).
