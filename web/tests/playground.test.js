// The playground in Chromium, which is CHROMIUM or else the one on the path.

import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import test, { after, before } from 'node:test';
import { chromium } from 'playwright-core';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const PATIENCE_IN_MILLISECONDS = 300_000;

const server = createServer((request, response) => {
    const name = request.url === '/' ? '/index.html' : request.url;
    readFile(new URL(`../../target/web${name}`, import.meta.url)).then(
        (bytes) =>
            response.writeHead(200, { 'content-type': TYPES[extname(name)] ?? 'application/octet-stream' }).end(bytes),
        () => response.writeHead(404).end(),
    );
});
let browser, home;

before(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    home = `http://127.0.0.1:${server.address().port}/`;
    const executablePath = process.env.CHROMIUM ?? execSync('command -v chromium', { encoding: 'utf8' }).trim();
    browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
});

after(async () => {
    await browser?.close();
    server.close();
});

/** Opens the page as a new visitor. Any error on it, and any request to another place, fails the test. */
async function visit(context, { address = home, ...options } = {}) {
    const page = await browser.newPage(options);
    const faults = [];
    page.setDefaultTimeout(PATIENCE_IN_MILLISECONDS);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => request.url().startsWith(home) || faults.push(request.url()));
    context.after(async () => {
        await page.close();
        assert.deepEqual(faults, []);
    });
    await page.goto(address);
    await page.waitForSelector('[data-ready]');
    return page;
}

const type = (page, program) => page.locator('.cm-content').fill(program);
const program = (page) => page.locator('.cm-content').innerText();
const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check();

/** What is shown once the task has ended. */
async function result(page) {
    await page.locator('#status', { hasNotText: 'Running' }).waitFor();
    return (await page.innerText('#result')).trim();
}

async function run(page, query) {
    if (query !== undefined) await page.fill('#query', query);
    await page.press('#query', 'Enter');
    return result(page);
}

test('a query gives its answers one at a time, by keyboard', async (context) => {
    const page = await visit(context);
    assert.match(await run(page), /Who = elizabeth\.$/);
    await page.selectOption('#level', '1');
    assert.match(await run(page, 'member(X, [a, b])'), /X = a\.$/);
    await page.keyboard.press(';');
    assert.match(await result(page), /X = a\.\nX = b\.$/);
    assert.ok(await page.isDisabled('#next'));
    await page.check('#definition');
    await run(page, 'member(X, [c, d])');
    await page.click('#next');
    assert.match(await result(page), /X = d\.$/);
    await page.focus('.cm-content');
    await page.keyboard.press('Control+Enter');
    assert.match(await result(page), /X = c\.$/);
});

test('an endless query is stopped, however much it writes', async (context) => {
    const page = await visit(context);
    await type(page, 'loop :- loop.');
    for (const [query, sign] of [
        ['writeln(started), loop', 'started\n'],
        ['repeat, writeln(again), fail', 'Only the first'],
    ]) {
        await page.fill('#query', query);
        await page.click('#run');
        await page.waitForFunction((text) => document.getElementById('result').textContent.includes(text), sign);
        await page.click('#stop');
        assert.match(await result(page), /Stopped\.$/);
    }
    assert.match(await run(page, 'X is 6 * 7'), /X = 42\.$/);
});

test('errors are marked in place, and output is only ever text', async (context) => {
    const page = await visit(context);
    await type(page, "a('😀', Lonely).\nb(1 two).\n");
    assert.equal(await page.innerText('.cm-lintRange-warning'), 'Lonely');
    assert.equal(await page.innerText('.cm-lintRange-error'), 'two');
    const markup = '<img src=x onerror=alert(1)>';
    const shown = await run(page, `X = '${markup}', write(X), write(user_error, X), throw(X)`);
    assert.ok(shown.split(markup).length > 4, shown);
    assert.equal(await page.locator('#result img').count(), 0);
    await type(page, 'mended.');
    await page.waitForSelector('.cm-lintRange', { state: 'detached' });
});

test('explain draws a tree and has its other views, and specialise gives a program', async (context) => {
    const page = await visit(context);
    await choose(page, 'Explain');
    await run(page, 'ancestor(charles, Who)');
    const picture = page.locator('#result img');
    assert.ok(await picture.evaluate((image) => image.decode().then(() => image.naturalWidth > 200)));
    assert.match(decodeURIComponent(await picture.getAttribute('src')), /Who = george/);
    await page.check('#as-text');
    await page.fill('#query', 'parent(charles, Who)');
    for (const view of await page.locator('#view option').evaluateAll((options) => options.map(({ value }) => value))) {
        await page.selectOption('#view', view);
        assert.match(await result(page), /charles/, view);
        assert.match(await page.innerText('#status'), /^Done/, view);
    }
    await choose(page, 'Specialise');
    await type(page, 'join([], L, L).\njoin([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).');
    assert.match(await run(page, 'join([a, b], Ys, Zs)'), /\[a, ?b ?\| ?\w+\]/);
});

test('each example runs, and an extension changes the language', async (context) => {
    const page = await visit(context);
    for (const label of await page.locator('optgroup[label=Examples] option').allTextContents()) {
        await page.selectOption('#examples', { label });
        await page.click('#load-example');
        await run(page);
        assert.equal(await page.locator('#result .error, #result .message').count(), 0, label);
        assert.match(await page.innerText('#status'), /more|Loaded/, label);
    }
    await type(page, 'n(s(X)) :- n(X).\nn(0).');
    await page.click('#language summary');
    await page.check('[value=breadth_first]');
    assert.match(await run(page, 'n(X)'), /X = 0\.$/);
});

test('the program outlasts a reload, and a link holds it and runs nothing', async (context) => {
    const shared = ":- write('ran ✓'), nl.";
    const page = await visit(context);
    await type(page, shared);
    await page.fill('#query', 'true');
    await page.reload();
    await page.waitForSelector('[data-ready]');
    assert.equal(await program(page), shared);
    await page.click('#share');
    const link = await page.locator('#link:visible').inputValue();

    const other = await visit(context, { address: link });
    assert.deepEqual([await program(other), await other.inputValue('#query')], [shared, 'true']);
    assert.match(await other.innerText('#status'), /Nothing has been run/);
    assert.doesNotMatch(await result(other), /ran ✓/);
    assert.match(await run(other), /ran ✓/);

    await type(other, 'mine.');
    await other.goto(link.slice(0, -9));
    await other.getByText('The link is damaged').waitFor();
    assert.equal(await program(other), 'mine.');
    await other.goto(link);
    await other.getByText('Opened from a link').waitFor();
    await other.selectOption('#examples', { label: 'mine.' });
    await other.click('#load-example');
    assert.equal(await program(other), 'mine.');
});

test('a narrow screen needs no scrolling to the side', async (context) => {
    const page = await visit(context, { viewport: { width: 340, height: 640 } });
    await run(page, 'numlist(1, 100, L)');
    await page.click('#language summary');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
});

test('verify passes the definition, and catches an edit to the unifier', async (context) => {
    const page = await visit(context);
    await choose(page, 'definition/unify.pl');
    await run(page);
    assert.match(await page.innerText('#status'), /^Verified/);
    const source = await readFile(new URL('../../prolog/definition/unify.pl', import.meta.url), 'utf8');
    const edited = source.replace('Constant == Other', 'Constant @=< Other');
    assert.notEqual(edited, source);
    await page.focus('.cm-content');
    await page.keyboard.press('Control+a');
    await page.keyboard.insertText(edited);
    const report = await run(page);
    assert.match(await page.innerText('#status'), /^Verification failed/, report);
    assert.doesNotMatch(report, /does not translate/);
    await page.click('#restore');
    assert.equal(await page.locator('.edited').count(), 0);
});
