// Hornstrap for browsers and Node. docs/web.md is its manual.

import initialise, { Host, Machine } from '#binding';
import { built, flattened, type Flat, type Term, type Value } from './terms.js';

export { Compound, Float, Text, Variable, type Term, type Value } from './terms.js';

/** What a machine has around it. */
export interface Surroundings {
    /** The files that it begins with, by their paths. They are in memory. */
    files?: Readonly<Record<string, string | Uint8Array>>;
    /** What `user_input` holds. By default it is empty. */
    input?: string;
    /** Takes what is written to `user_output`, a line or more at a time. By default it goes to the console. */
    onOutput?: (text: string) => void;
    /** Takes what is written to `user_error`, such as warnings. By default it goes to the console. */
    onMessage?: (text: string) => void;
}

export interface Options extends Surroundings {
    /** Solves goals on this many stacked copies of the self-interpreter. The default is 0. */
    level?: number;
    /** The copies are of the definition, and not of the tuned interpreter. At level 0 this means level 1. */
    definition?: boolean;
    /** Shipped extensions, or paths among `files`, as for `--with`. */
    extensions?: readonly string[];
    /** Accepts only what the ISO standard accepts. */
    iso?: boolean;
    occursCheck?: boolean;
    /** In bytes, from 8 MiB to 1 GiB. The default is 512 MiB. */
    memoryLimit?: number;
}

export interface CommandResult {
    /** The exit status. */
    readonly status: number;
    /** The text of a file, as the command has left it. */
    readFile(path: string): string;
}

/** Why a request did not succeed. The machine can be used again afterwards. */
export class PrologError extends Error {
    override readonly name = 'PrologError';

    constructor(
        /** An uncaught exception, errors in a consulted text, `halt/1`, or a value or output that did not pass. */
        readonly kind: 'exception' | 'load' | 'halt' | 'other',
        message: string,
        /** What an `exception` threw. */
        readonly ball?: Term,
        /** What `halt/1` was given. */
        readonly status?: number,
    ) {
        super(message);
    }
}

export interface Answer {
    /** The values of the query's variables, but for those whose names begin with `_`. */
    readonly bindings: Readonly<Record<string, Term>>;
    /** The goals that still wait on them, such as `dif(X, a)`. */
    readonly constraints: readonly Term[];
    /** The query has left no choice point, so no answer follows. */
    readonly isLast: boolean;
    /** The answer as the command prints it, such as `To = elm.` */
    toString(): string;
}

const MEBIBYTE = 2 ** 20;
const SYSTEM = '/hornstrap/prolog';

let loading: Promise<unknown> | undefined;

/** A machine, with its own clauses, flags and files. */
export class Prolog {
    readonly #host: Host;
    readonly #machine: Machine;
    /** Stands for the query that the machine has open. */
    #open: object | undefined;
    #isBusy = false;
    #isFreed = false;

    private constructor(options: Options) {
        const level = within('level', options.level ?? 0, 0, 255);
        const limit = within('memoryLimit', options.memoryLimit ?? 512 * MEBIBYTE, 8 * MEBIBYTE, 1024 * MEBIBYTE);
        this.#host = host(options);
        this.#machine = new Machine(this.#host, level, options.definition ?? false, options.iso ?? false, limit);
    }

    static async create(options: Options = {}): Promise<Prolog> {
        await Prolog.load();
        const prolog = new Prolog(options);
        if (options.occursCheck) prolog.once('set_prolog_flag(occurs_check, true)');
        for (const Name of options.extensions ?? []) prolog.once('use_extension(Name)', { Name });
        return prolog;
    }

    /** Loads the WebAssembly, once. Call it first only if `hornstrap.wasm` is not beside this module. */
    static async load(source?: URL | BufferSource | WebAssembly.Module): Promise<void> {
        loading ??= readable(source ?? new URL('hornstrap.wasm', import.meta.url))
            .then((found) => initialise({ module_or_path: found }))
            .catch((error: unknown) => {
                loading = undefined;
                throw error;
            });
        await loading;
    }

    /** Carries out a command line of `hornstrap`, such as `['explain', 'a.pl', '-q', 'p(X)']`, in a new machine. */
    static async command(words: readonly string[], surroundings: Surroundings = {}): Promise<CommandResult> {
        await Prolog.load();
        const around = host(surroundings);
        // `verify` bootstraps the system, and the WebAssembly does not hold all of its files.
        if (words[0] === 'verify' && !words.some((word) => /^--system(=|$)/.test(word))) {
            for (const [path, source] of Object.entries(await Prolog.sources()))
                write(around, `${SYSTEM}/${path}`, source);
            words = ['verify', `--system=${SYSTEM}`, ...words.slice(1)];
        }
        return {
            status: around.command(words.map((word) => text('a word', word))),
            readFile: (path) => around.read(path),
        };
    }

    /** The files of the system, by their paths in `prolog/`. They are a download of their own. */
    static async sources(): Promise<Record<string, string>> {
        const found = await readable(new URL('sources.json', import.meta.url));
        const response = found instanceof URL ? await fetch(found) : new Response(found as BufferSource);
        if (!response.ok) throw new Error(`cannot load sources.json: ${response.status} ${response.statusText}`);
        return response.json();
    }

    /** Loads `source` as if it were the file `name`. Consulting a name again replaces what it defined. */
    consult(name: string, source: string): void {
        this.#request(() => {
            this.#open = undefined;
            this.#machine.consult(text('the name', name), text('the source', source));
        });
    }

    /**
     * The answers of a query, each computed when it is asked for. `values` binds some of its variables, and
     * is never parsed. Leaving the loop cuts the query, and so does the next `consult` or query.
     */
    *query(query: string, values: Readonly<Record<string, Value>> = {}): Generator<Answer, void, undefined> {
        const self = {};
        const terms = flattened(Object.values(values));
        this.#request(() => {
            this.#machine.open(text('the query', query), Object.keys(values), terms);
            this.#open = self;
        });
        try {
            for (;;) {
                const parts = this.#request(() => this.#machine.answer());
                if (parts === undefined) return;
                const found = answer(parts as AnswerParts);
                yield found;
                if (found.isLast) return;
                if (this.#open !== self)
                    throw new Error('a later request has cut this query: a machine has one open at a time');
            }
        } finally {
            if (this.#open === self) this.#request(() => this.#machine.close());
        }
    }

    /** The first answer of a query, or `undefined` if it fails. */
    once(query: string, values: Readonly<Record<string, Value>> = {}): Answer | undefined {
        const [first] = this.query(query, values);
        return first;
    }

    readFile(path: string): string {
        return this.#request(() => this.#host.read(text('the path', path)));
    }

    /** Makes the folders on the way too. */
    writeFile(path: string, content: string | Uint8Array): void {
        this.#request(() => write(this.#host, path, content));
    }

    /** Gives the machine's memory back now, which otherwise waits for the garbage collector. */
    free(): void {
        if (this.#isFreed) return;
        this.#request(() => {
            this.#open = undefined;
            this.#machine.free();
            this.#host.free();
            this.#isFreed = true;
        });
    }

    #request<Result>(action: () => Result): Result {
        if (this.#isFreed) throw new Error('this machine has been freed');
        if (this.#isBusy) throw new Error('this machine cannot be used while it is writing');
        this.#isBusy = true;
        try {
            return action();
        } catch (thrown) {
            throw Array.isArray(thrown) ? prologError(thrown as Failure) : thrown;
        } finally {
            this.#isBusy = false;
        }
    }
}

type AnswerParts = [text: string, isLast: boolean, names: string[], terms: Flat];
type Failure = [kind: PrologError['kind'], message: string, detail: Flat | number | undefined];

function answer([written, isLast, names, terms]: AnswerParts): Answer {
    const [values, constraints] = built(terms) as [Term[], Term[]];
    const bindings = Object.fromEntries(names.map((name, place) => [name, values[place] as Term]));
    return { bindings, constraints, isLast, toString: () => written };
}

function prologError([kind, message, detail]: Failure): PrologError {
    return Array.isArray(detail)
        ? new PrologError(kind, message, built(detail))
        : new PrologError(kind, message, undefined, detail);
}

function within(name: string, value: number, least: number, most: number): number {
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new RangeError(`${name} must be an integer from ${least} to ${most}, and is ${value}`);
}

/** The binding trusts its caller to give it strings. */
function text(what: string, value: string): string {
    if (typeof value === 'string') return value;
    throw new TypeError(`${what} must be a string`);
}

function host({ files = {}, input = '', onOutput, onMessage }: Surroundings): Host {
    const made = new Host(text('input', input), onOutput ?? toConsole('stdout'), onMessage ?? toConsole('stderr'));
    for (const [path, content] of Object.entries(files)) write(made, path, content);
    return made;
}

function write(target: Host, path: string, content: string | Uint8Array): void {
    const bytes = content instanceof Uint8Array ? content : new TextEncoder().encode(text('a file', content));
    target.write(text('the path', path), bytes);
}

function toConsole(name: 'stdout' | 'stderr'): (text: string) => void {
    const stream = globalThis.process?.[name];
    if (stream) return (written) => void stream.write(written);
    return (written) => console[name === 'stdout' ? 'log' : 'warn'](written.replace(/\n$/, ''));
}

/** Node cannot fetch a file. */
async function readable(source: URL | BufferSource | WebAssembly.Module): Promise<typeof source> {
    const files = globalThis.process?.getBuiltinModule?.('node:fs/promises');
    return files && source instanceof URL && source.protocol === 'file:' ? files.readFile(source) : source;
}
