import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'node:test';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { readFile } from 'node:fs/promises';
import { Compound, Float, Prolog, PrologError, Text, Variable } from '../../target/web/hornstrap.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

async function machine(options = {}) {
    const written = { output: '', messages: '' };
    const onOutput = (text) => (written.output += text);
    const onMessage = (text) => (written.messages += text);
    const prolog = await Prolog.create({ onOutput, onMessage, ...options });
    return { prolog, written, ask: (query, values) => [...prolog.query(query, values)].join(' ') };
}

test('a query has the same answers at each level', async () => {
    for (const options of [{}, { level: 1 }, { level: 2 }, { definition: true }]) {
        const { prolog, ask } = await machine(options);
        prolog.consult('roads', 'road(ash, elm). road(ash, oak).');
        assert.equal(ask('road(ash, To)'), 'To = elm. To = oak.');
        assert.deepEqual(
            [...prolog.query('road(ash, _)')].map(({ isLast }) => isLast),
            [false, true],
        );
        assert.equal(prolog.once('road(oak, _)'), undefined);
    }
});

test('bindings are values of JavaScript', async () => {
    const { prolog, ask } = await machine();
    const { bindings, constraints } = prolog.once(
        "A = 'é ✓', B is 2 ** 53 + 0.5, C is 3 ^ 50, D = [1, [], f(E, E)], F = [a|b], dif(E, 1)",
    );
    const { E } = bindings;
    assert.ok(E instanceof Variable);
    const expected = {
        A: 'é ✓',
        B: 2 ** 53,
        C: 3n ** 50n,
        D: [1, [], new Compound('f', [E, E])],
        E,
        F: new Compound('.', ['a', 'b']),
    };
    assert.deepEqual(bindings, expected);
    assert.equal(bindings.D[2].args[1], E);
    assert.deepEqual(constraints, [new Compound('dif', [E, 1])]);
    assert.equal(prolog.once('X is 1 << 53 + 1').bindings.X, 2n ** 53n + 1n);
    assert.equal(ask('X = f(X), Y = 1 + 2'), 'X = f(X), Y = 1+2.');
});

test('values pass in without quoting', async () => {
    const { prolog, ask } = await machine();
    const same = new Variable();
    const X = ["'), halt, ('", 7, -2.5, new Float(1), 10n ** 30n, true, [], new Compound('-', [1, 2])];
    assert.equal(ask('X = X', { X }), `X = ['\\'), halt, (\\'',7,-2.5,1.0,${10n ** 30n},true,[],1-2].`);
    assert.equal(ask('A = 1, B = B', { A: same, B: same }), 'A = 1, B = 1.');
    assert.deepEqual(prolog.once('atomic(S), \\+ atom(S)', { S: new Text('a') }).bindings.S, new Text('a'));
    const cycle = [];
    cycle.push(cycle);
    for (const value of [null, undefined, {}, cycle]) assert.throws(() => ask('X = X', { X: value }), TypeError);
    assert.throws(() => ask('X = X', { X: NaN }), /NaN/);
    assert.throws(() => ask('true', { Absent: 1 }), /Absent/);
    assert.throws(() => prolog.consult('only a name'), TypeError);
    await assert.rejects(Prolog.create({ level: -1 }), RangeError);
});

test('a term of any depth passes both ways', async () => {
    const { prolog } = await machine();
    let deep = 'z';
    for (let depth = 0; depth < 50_000; depth++) deep = new Compound('s', [deep]);
    let { Y: found } = prolog.once('Y = _X', { _X: deep }).bindings;
    let depth = 0;
    for (; found !== 'z'; depth++) [found] = found.args;
    assert.equal(depth, 50_000);
});

test('errors are exceptions, and the machine goes on', async () => {
    const { prolog, ask } = await machine({ memoryLimit: 16 << 20 });
    assert.throws(() => ask('throw(oops(1))'), {
        name: 'PrologError',
        kind: 'exception',
        ball: new Compound('oops', [1]),
    });
    assert.throws(
        () => ask('foo('),
        (error) => error instanceof PrologError && /syntax error/.test(error.message),
    );
    assert.throws(() => ask('halt(3)'), { kind: 'halt', status: 3 });
    assert.throws(() => prolog.consult('bad', 'a(1).\na(2 .\ngrow(X) :- grow(f(X)), a(X).'), {
        kind: 'load',
        message: /^bad:2:5: /,
    });
    for (const hungry of ['grow(_)', 'X is 1 << (1 << 40)', 'functor(_, f, 100000000)', 'length(_, 5000000000)']) {
        assert.throws(
            () => ask(hungry),
            (error) => error.ball.args[0].name === 'resource_error',
            hungry,
        );
    }
    assert.equal(ask('a(X)'), 'X = 1.');
});

test('an integer beyond 32 bits is not cut short', async () => {
    const { ask } = await machine();
    for (const goal of [
        'arg(4294967297, f(a), _)',
        'sub_atom(abc, 4294967296, 1, _, _)',
        'atom_length(a, 4294967297)',
    ]) {
        assert.equal(ask(goal), '', goal);
    }
    assert.throws(() => ask('char_code(_, 4294967393)'), /representation|character/);
    assert.throws(() => ask('functor(_, f, 4294967297)'), /arity|arguments/);
    assert.equal(ask('call_with_inference_limit(true, 5000000000, R)'), 'R = !.');
});

test('leaving a loop cuts its query, and so does a later request', async () => {
    const { prolog, written } = await machine();
    for (const _ of prolog.query('call_cleanup(repeat, write(closed))')) break;
    assert.equal(written.output, 'closed');
    const first = prolog.query('repeat');
    first.next();
    const second = prolog.query('member(X, [a, b])');
    second.next();
    assert.throws(() => first.next(), /one open at a time/);
    assert.equal(String(second.next().value), 'X = b.');
    prolog.free();
    assert.throws(() => prolog.once('true'), /freed/);
});

test("files, input and output are the machine's own", async () => {
    const { prolog, ask, written } = await machine({
        files: { 'lib/a.pl': ':- include(b).', 'lib/b.pl': 'b(X, 1).' },
        input: 'typed.',
    });
    assert.equal(ask("consult('lib/a'), b(_, N), read(T), write(hello), nl"), 'N = 1, T = typed.');
    assert.equal(written.output, 'hello\n');
    assert.match(written.messages, /^lib\/b.pl:1:3: warning: singleton/);
    ask('open(log, write, S), write(S, a), close(S), open(log, append, T), write(T, b), close(T)');
    assert.equal(
        ask("rename_file(lib, moved), rename_file(log, 'moved/log'), directory_files(moved, Fs)"),
        "Fs = ['.',..,'a.pl','b.pl',log].",
    );
    assert.equal(prolog.readFile('/moved/log'), 'ab');
    for (const goal of [
        'open(absent, read, _)',
        "open('no/folder', write, _)",
        'open(moved, write, _)',
        'delete_directory(moved)',
    ]) {
        assert.throws(
            () => ask(goal),
            (error) => /^(existence|permission)_error$/.test(error.ball.args[0].name),
            goal,
        );
    }
    assert.equal((await machine()).ask("exists_directory(moved) ; getenv('PATH', _)"), '');
});

test('clocks, limits, random numbers and the options work', async () => {
    const { ask } = await machine({ extensions: ['breadth_first'], occursCheck: true });
    assert.equal(ask('current_extension(E), \\+ _X = f(_X)'), 'E = breadth_first.');
    const { prolog } = await machine({ iso: true });
    assert.throws(() => prolog.once("X = '\\e'"), /syntax error/);
    assert.equal(
        String(prolog.once('catch(call_with_time_limit(0.01, sleep(60)), E, true)')),
        'E = time_limit_exceeded.',
    );
    assert.ok(Math.abs(prolog.once('get_time(T), _ is cputime').bindings.T - Date.now() / 1000) < 600);
    assert.notEqual(ask('X is random(1 << 60)'), String(prolog.once('X is random(1 << 60)')));
    await assert.rejects(Prolog.create({ extensions: ['absent'] }), /absent/);
});

test('a command line runs, verify included', async () => {
    let output = '';
    const surroundings = {
        files: { 'a.pl': 'p(1). p(2).' },
        onOutput: (text) => (output += text),
        onMessage: (text) => (output += text),
    };
    const drawn = await Prolog.command(['explain', 'a.pl', '-q', 'p(X)', '-o', 'tree.svg'], surroundings);
    assert.match(drawn.readFile('tree.svg'), /X = 2/);
    assert.equal((await Prolog.command(['run', '--levle'], surroundings)).status, 2);
    assert.match(output, /--levle/);
    assert.equal((await Prolog.command(['verify', 'a.pl', '-q', 'p(X)'], surroundings)).status, 0, output);
});

test('help comes with the WebAssembly', async () => {
    const { ask, written } = await machine();
    ask('help(append/3), help(atom_length/2), apropos(sort)');
    assert.match(written.output, /append\(.*atom_length\(.*msort/s);
});

test('the download is under 1.5 MB', async () => {
    const files = await Promise.all(
        ['js', 'wasm'].map((ending) => readFile(path(`../../target/web/hornstrap.${ending}`))),
    );
    const bytes = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
    assert.ok(bytes < 1_500_000, `${bytes} bytes`);
});

test('the package installs, with its types', (context) => {
    const cwd = mkdtempSync(join(tmpdir(), 'hornstrap-package-'));
    context.after(() => rmSync(cwd, { recursive: true }));
    const run = (program, ...words) => execFileSync(program, words, { cwd, encoding: 'utf8' });
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    run('npm', 'install', '--offline', '--no-audit', run('npm', 'pack', '--silent', path('../../target/web')).trim());
    writeFileSync(
        join(cwd, 'use.ts'),
        `import { Prolog, type Term } from 'hornstrap';
         const prolog = await Prolog.create();
         const value: Term | undefined = prolog.once('X is N + 1', { N: 1 })?.bindings.X;
         // @ts-expect-error
         () => prolog.once('true', { N: {} });
         console.log(value);`,
    );
    run(path('../node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.ts');
    assert.equal(run(process.execPath, 'use.js'), '2\n');
});
