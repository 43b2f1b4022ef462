// Measures Hornstrap under Node, beside the other Prologs in WebAssembly. See docs/web.md.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { systems } from './systems.js';

/** The programs of `tests/bench/run classic`, with the same edits, but for `reducer`, which swipl-wasm cannot run. */
const CLASSIC = `boyer browse cal chat_parser crypt ham meta_qsort poly_10
                 qsort queens queensn query sendmore tak zebra`.split(/\s+/);
const EDITS = { ':- include(common).': '', 'string(': 'sentence_words(', 'query(fail)': 'query(false)' };
const DRIVER = `
show(true, X) :- write(X), nl.
show(false, _).
bench(N) :- ( between(1, N, _), \\+ benchmark(false) -> fail ; true ).
`;
const LEAST_MILLISECONDS = 250;
const REPEATS = 3;

/** @type {(name: string) => string} */
function program(name) {
    const listing = execFileSync('dpkg', ['-L', 'gprolog-doc'], { encoding: 'utf8' });
    const text = readFileSync(`${/^.*\/ExamplesPl$/m.exec(listing)}/${name}.pl`, 'latin1');
    const edited = Object.entries(EDITS).reduce(
        (sofar, [old, replacement]) => sofar.replaceAll(old, replacement),
        text,
    );
    return `:- set_prolog_flag(double_quotes, codes).\n${edited}${DRIVER}`;
}

/** @type {(machine: import('./systems.js').Machine, count: number) => Promise<number>} */
async function milliseconds(machine, count) {
    const before = process.cpuUsage();
    await machine.run(`bench(${count})`);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
}

/** The result, and the best time of one run. @type {(system: import('./systems.js').System, text: string) => Promise<[string, number]>} */
async function measured(system, text) {
    const machine = await system.start();
    await machine.consult(text);
    const result = (await machine.run('once(benchmark(true)), nl')).replace(/\s+|(?<!\w)_[A-Z]?\d+/g, '');
    let count = 1;
    let best = await milliseconds(machine, count);
    while (best < LEAST_MILLISECONDS) {
        count = Math.ceil(count * Math.min(20, (1.3 * LEAST_MILLISECONDS) / best));
        best = await milliseconds(machine, count);
    }
    for (let repeat = 1; repeat < REPEATS; repeat++) best = Math.min(best, await milliseconds(machine, count));
    return [result, best / count];
}

/** @type {(label: string, cells: (string | number)[]) => void} */
function row(label, cells) {
    const shown = cells.map((cell) => (typeof cell === 'number' ? String(Number(cell.toPrecision(3))) : cell));
    console.log(label.padEnd(22) + shown.map((cell) => cell.padStart(14)).join(''));
}

/** @type {(name: string) => number} */
function firstAnswer(name) {
    const script = fileURLToPath(new URL('first_answer.js', import.meta.url));
    return Math.min(...Array.from({ length: REPEATS }, () => Number(execFileSync(process.execPath, [script, name]))));
}

const names = Object.keys(systems);
const all = Object.values(systems);
row('', names);
row(
    'gzipped, MB',
    all.map(({ files }) => files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length / 1e6, 0)),
);
row('first answer, ms', names.map(firstAnswer));

/** For each system, the logarithms of its times over Hornstrap's. */
const ratios = all.map(() => /** @type {number[]} */ ([]));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : CLASSIC) {
    const outcomes = [];
    for (const system of all) outcomes.push(await measured(system, program(name)).catch(() => undefined));
    // SWI-Prolog is the judge of the results.
    const expected = outcomes[names.indexOf('swipl-wasm')]?.[0];
    const times = outcomes.map((outcome) =>
        !outcome ? 'failed' : outcome[0] === expected ? outcome[1] : 'wrong result',
    );
    const [own] = times;
    if (typeof own !== 'number') process.exitCode = 1;
    else times.forEach((time, place) => typeof time === 'number' && ratios[place]?.push(Math.log(time / own)));
    row(`${name}, ms`, times);
}
row(
    'time over Hornstrap',
    ratios.map((logs) => Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length)),
);
