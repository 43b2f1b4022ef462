// `node serve.js PROGRAM ARGUMENT...` runs an outside suite, and carries out the command lines that it gives to the
// script `hornstrap` beside this file. Each gets a new machine and a copy of its folder's files. One process does for
// all, since starting Node takes longer than most cases.

import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Prolog } from '../../target/web/hornstrap.js';

async function reply(line) {
    const [folder, ...words] = Buffer.from(line, 'base64').toString().split('\0').slice(0, -1);
    const files = {};
    for (const { name } of readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile())) {
        files[name] = files[join(folder, name)] = readFileSync(join(folder, name));
    }
    let [output, messages] = ['', ''];
    const outlets = { onOutput: (text) => (output += text), onMessage: (text) => (messages += text) };
    const { status } = await Prolog.command(words, { files, ...outlets });
    return `${status}\0${messages}\0${output}`;
}

const server = createServer((socket) => {
    createInterface(socket).once('line', async (line) => socket.end(await reply(line)));
});
server.listen(0, '127.0.0.1', () => {
    const [program, ...words] = process.argv.slice(2);
    const env = { ...process.env, HORNSTRAP_PORT: server.address().port };
    spawn(program, words, { env, stdio: 'inherit' }).on('exit', (status) => process.exit(status ?? 1));
});
