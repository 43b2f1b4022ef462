// What the button Run does under each tab. All but the answers are command lines of `hornstrap`.

import type { Engine } from './engine.js';
import type { Work } from './keeping.js';
import { page } from './page.js';
import { PROGRAM, type Requests } from './protocol.js';
import type { Result } from './result.js';

export interface Task {
    engine: Engine;
    result: Result;
    work: Work;
    /** The whole of `prolog/` with the user's edits, by paths that begin with that folder. */
    system: Record<string, string>;
}

export interface Outcome {
    status: string;
    /** The query may have another answer. */
    isOpen?: boolean;
}

export interface Tool {
    button: string;
    hint: string;
    run: (task: Task) => Promise<Outcome>;
}

/** The checks of `verify` that hold the definition to the kernel, and take only seconds. */
const QUICK_CHECKS = ['--check=semantics', '--fail-fast'];
const DRAWN_VIEWS = ['search-tree', 'proof-tree', 'ferguson', 'parse'];
const DRAWING = 'drawing.svg';

export function languageWords({ level, definition, extensions }: Work): string[] {
    return [`--level=${level}`, ...(definition ? ['--definition'] : []), ...extensions.map((name) => `--with=${name}`)];
}

function queryWords({ query }: Work): string[] {
    return query.trim() === '' ? [] : ['--query', query];
}

async function command(task: Task, words: string[], files: Task['system'] = {}): Promise<Requests['command']['gives']> {
    const { engine, result, work } = task;
    const request = { words, files: { ...files, [PROGRAM]: work.program }, input: work.input, wanted: DRAWING };
    const outcome = await engine.request('command', request, (stream, text) => result.write(stream, text));
    // An image that has been bootstrapped is freed only with its worker.
    if (words[0] === 'verify') engine.stop();
    return outcome;
}

function onProgram(name: string, work: Work): string[] {
    return [name, PROGRAM, ...languageWords(work), ...queryWords(work)];
}

function ended(status: number): Outcome {
    return { status: status === 0 ? 'Done' : 'Ended with errors' };
}

export async function nextAnswer({ engine, result }: Task, isFirst = false): Promise<Outcome> {
    const answer = await engine.request('next', null, (stream, text) => {
        result.write(stream, text);
        result.follow();
    });
    result.line('answer', answer?.text ?? 'false.');
    result.follow();
    if (answer && !answer.isLast) return { status: 'There may be more', isOpen: true };
    return { status: answer || !isFirst ? 'No more answers' : 'No answer' };
}

export const tools = {
    answers: {
        button: 'Run',
        hint: 'Write a query and press Enter. Each run loads the program into a new machine, here in your browser.',
        async run(task) {
            const { program, query, ...options } = task.work;
            const isBlank = query.trim() === '';
            if (!isBlank) task.result.line('query', `?- ${query}`);
            await task.engine.request('open', { program, query, options }, (stream, text) =>
                task.result.write(stream, text),
            );
            return isBlank ? { status: 'Loaded. There is no query' } : nextAnswer(task, true);
        },
    },

    explain: {
        button: 'Explain',
        hint: 'Shows how the query is answered, or how the program is read.',
        async run(task) {
            const view = page.view.value;
            const output = DRAWN_VIEWS.includes(view) && !page.asText.checked ? ['--output', DRAWING] : [];
            const { status, file } = await command(task, [
                ...onProgram('explain', task.work),
                `--as=${view}`,
                ...output,
            ]);
            if (file) task.result.picture(file, view);
            return ended(status);
        },
    },

    specialise: {
        button: 'Specialise',
        hint: 'Makes a program for just the query. Give it an interpreter and a program, and it is a compiler.',
        async run(task) {
            if (queryWords(task.work).length === 0) return { status: 'Write the goal to specialise as the query' };
            const reasons = page.reasons.checked ? ['--explain'] : [];
            return ended((await command(task, [...onProgram('specialise', task.work), ...reasons])).status);
        },
    },

    verify: {
        button: 'Verify',
        hint:
            'The files beside program.pl are the definition of Prolog. Change one, and press Verify: ' +
            'the system is bootstrapped with your edit, and must still give the answers of the kernel.',
        async run(task) {
            const extensions = task.work.extensions.map((name) => `--with=${name}`);
            const words = {
                quick: QUICK_CHECKS,
                program: [
                    PROGRAM,
                    ...extensions,
                    ...queryWords(task.work),
                    ...(task.work.definition ? ['--definition'] : []),
                ],
            }[page.checks.value];
            const { status } = await command(task, ['verify', '--system=prolog', ...(words ?? [])], task.system);
            return { status: status === 0 ? 'Verified' : 'Verification failed' };
        },
    },
} satisfies Record<string, Tool>;
