// Runs Prolog away from the page. It carries out one order at a time, and only its end can stop one.

import { Prolog, PrologError, type Answer } from '../api/hornstrap.js';
import { PROGRAM, type Order, type Report, type Requests, type Stream } from './protocol.js';

/** A loop that writes must not flood the page: past so many reports, text is sent only now and then. */
const EAGER_REPORTS = 300;
const PAUSE_IN_MILLISECONDS = 100;
const MOST_CHARACTERS = 200_000;

let written = { pieces: [] as [Stream, string][], characters: 0, reports: 0, sentAt: 0 };
let machine: Prolog | undefined;
let answers: Iterator<Answer, void> | undefined;

function report(what: Report): void {
    postMessage(what);
}

function flush(): void {
    if (written.pieces.length === 0) return;
    report({ kind: 'text', pieces: written.pieces.splice(0) });
    written.reports += 1;
    written.sentAt = performance.now();
}

function write(stream: Stream, text: string): void {
    const room = MOST_CHARACTERS - written.characters;
    if (room < 0) return;
    written.characters += text.length;
    written.pieces.push([stream, text.slice(0, room)]);
    const isFull = text.length > room;
    if (isFull)
        written.pieces.push(['note', `Only the first ${MOST_CHARACTERS.toLocaleString('en')} characters are shown.`]);
    if (isFull || written.reports < EAGER_REPORTS || performance.now() - written.sentAt > PAUSE_IN_MILLISECONDS)
        flush();
}

const outlets = {
    onOutput: (text: string): void => write('output', text),
    onMessage: (text: string): void => write('message', text),
};

const handlers: { [Name in keyof Requests]: (argument: Requests[Name]['takes']) => Promise<Requests[Name]['gives']> } =
    {
        sources: () => Prolog.sources(),

        async open({ program, query, options }) {
            machine?.free();
            // As a file too, the program's lines can be quoted in messages.
            machine = await Prolog.create({ ...options, ...outlets, files: { [PROGRAM]: program } });
            try {
                machine.consult(PROGRAM, program);
            } catch (error) {
                // The rest of the program is loaded, and the query still runs.
                if (!(error instanceof PrologError && error.kind === 'load')) throw error;
                write('message', `${error.message}\n`);
            }
            answers = machine.query(query);
            return null;
        },

        async next() {
            const found = answers?.next().value;
            return found ? { text: String(found), isLast: found.isLast } : null;
        },

        async command({ words, files, input, wanted }) {
            const { status, readFile } = await Prolog.command(words, { files, input, ...outlets });
            try {
                return { status, file: wanted === undefined ? null : readFile(wanted) };
            } catch {
                return { status, file: null };
            }
        },
    };

onmessage = async ({ data: { module, name, argument } }: MessageEvent<Order>): Promise<void> => {
    written = { pieces: [], characters: 0, reports: 0, sentAt: 0 };
    try {
        await Prolog.load(module);
        const value = await (handlers[name] as (argument: unknown) => Promise<unknown>)(argument);
        flush();
        report({ kind: 'done', value });
    } catch (error) {
        flush();
        const isBroken = !(error instanceof PrologError);
        report({ kind: 'failed', message: isBroken ? String(error) : error.message, isBroken });
    }
};
