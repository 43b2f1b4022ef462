// The systems that are compared, each behind the same few calls.

import { fileURLToPath } from 'node:url';

/**
 * @typedef {object} Machine
 * @property {(text: string) => unknown} consult
 * @property {(goal: string) => Promise<string>} run  Solves a goal that must succeed, and gives what it wrote.
 *
 * @typedef {object} System
 * @property {string[]} files  What a page must download.
 * @property {() => Promise<Machine>} start
 */

/** @type {(relative: string) => string} */
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** The packages are installed only for a measurement, so their types are not known. @type {(name: string) => Promise<any>} */
const load = (name) => import(name);

/** @type {(consult: Machine['consult'], solve: (goal: string) => unknown, written: string[]) => Machine} */
function machine(consult, solve, written) {
    return {
        consult,
        async run(goal) {
            written.length = 0;
            if (!(await solve(goal))) throw new Error(`${goal} has failed`);
            return written.join('');
        },
    };
}

/** @type {Record<string, System>} */
export const systems = {
    hornstrap: {
        files: ['hornstrap.js', 'hornstrap.wasm'].map((name) => path(`../../target/web/${name}`)),
        async start() {
            const { Prolog } = await load('../../target/web/hornstrap.js');
            const written = /** @type {string[]} */ ([]);
            const prolog = await Prolog.create({ onOutput: written.push.bind(written), onMessage() {} });
            return machine(
                (text) => prolog.consult('program', text),
                (goal) => prolog.once(goal),
                written,
            );
        },
    },

    'swipl-wasm': {
        files: ['js', 'wasm', 'data'].map((ending) => path(`node_modules/swipl-wasm/dist/swipl/swipl-web.${ending}`)),
        async start() {
            const { default: create } = await load('swipl-wasm/dist/swipl-node.js');
            const written = /** @type {string[]} */ ([]);
            const swipl = await create({ arguments: ['-q', '-O'], print: written.push.bind(written), printErr() {} });
            /** @type {(goal: string) => boolean} */
            const solve = (goal) => swipl.prolog.query(goal).once().success;
            /** @type {Machine['consult']} */
            const consult = (text) => {
                swipl.FS.writeFile('/program.pl', text);
                solve("consult('/program.pl')");
            };
            return machine(consult, solve, written);
        },
    },

    trealla: {
        files: [path('node_modules/trealla/trealla.js')],
        async start() {
            const trealla = await load('trealla');
            await trealla.load();
            const written = /** @type {string[]} */ ([]);
            const prolog = new trealla.Prolog();
            /** @type {(goal: string) => Promise<boolean>} */
            const solve = async (goal) => {
                const { status, stdout = '' } = await prolog.queryOnce(`${goal}.`);
                written.push(stdout);
                return status === 'success';
            };
            // Its bridge to JavaScript needs the flag back as it was.
            return machine(
                (text) => prolog.consultText(`${text}:- set_prolog_flag(double_quotes, chars).\n`),
                solve,
                written,
            );
        },
    },
};
