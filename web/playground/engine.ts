// A worker, as the page sees it.

import type { Order, Report, Requests, Stream } from './protocol.js';

/** Compiled once, so that a new worker starts at once. */
const compiled: Promise<WebAssembly.Module> = fetch(new URL('hornstrap.wasm', import.meta.url)).then(
    async (response) => {
        if (!response.ok) throw new Error(`cannot load hornstrap.wasm: ${response.status} ${response.statusText}`);
        return WebAssembly.compile(await response.arrayBuffer());
    },
);

/** What a request throws when it has been stopped. */
export class Stopped extends Error {}

export type Listener = (stream: Stream, text: string) => void;

export class Engine {
    #worker: Worker | undefined;
    /** Ends the request that is under way. */
    #reject: ((error: Error) => void) | undefined;

    /** Makes a request, and stops the one before if that has not ended. */
    request<Name extends keyof Requests>(
        name: Name,
        argument: Requests[Name]['takes'],
        listener?: Listener,
    ): Promise<Requests[Name]['gives']> {
        if (this.#reject) this.stop();
        const worker = (this.#worker ??= new Worker(new URL('worker.js', import.meta.url), { type: 'module' }));
        return new Promise((resolve, reject) => {
            this.#reject = reject;
            worker.onerror = (event) => this.#end(new Error(event.message || 'cannot start worker.js'));
            worker.onmessage = ({ data }: MessageEvent<Report>) => {
                if (data.kind === 'text') return data.pieces.forEach(([stream, text]) => listener?.(stream, text));
                if (data.kind === 'failed' && data.isBroken) return this.#end(new Error(data.message));
                this.#reject = undefined;
                if (data.kind === 'done') resolve(data.value as Requests[Name]['gives']);
                else reject(new Error(data.message));
            };
            compiled.then((module) => worker.postMessage({ module, name, argument } satisfies Order), reject);
        });
    }

    /** Ends the worker, whatever it is doing, and so gives back its memory. The next request starts another. */
    stop(): void {
        this.#end(new Stopped());
    }

    #end(reason: Error): void {
        if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
        this.#worker?.terminate();
        this.#reject?.(reason);
        this.#worker = this.#reject = undefined;
    }
}
