// What passes between the page and a worker.

import type { Options } from '../api/hornstrap.js';

export const PROGRAM = 'program.pl';

export interface Requests {
    sources: { takes: null; gives: Record<string, string> };
    /** Loads the program into a new machine, and opens the query. */
    open: { takes: { program: string; query: string; options: Options }; gives: null };
    /** The next answer of the open query, or `null` if it has no more. */
    next: { takes: null; gives: { text: string; isLast: boolean } | null };
    /** Carries out a command line, and reads the file `wanted` if that has been written. */
    command: {
        takes: { words: string[]; files: Record<string, string>; input?: string; wanted?: string };
        gives: { status: number; file: string | null };
    };
}

export type Stream = 'output' | 'message' | 'note';

export interface Order<Name extends keyof Requests = keyof Requests> {
    module: WebAssembly.Module;
    name: Name;
    argument: Requests[Name]['takes'];
}

export type Report =
    | { kind: 'text'; pieces: [Stream, string][] }
    | { kind: 'done'; value: unknown }
    | { kind: 'failed'; message: string; isBroken: boolean };
