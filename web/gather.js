// Prints the files of prolog/ as one JSON object, by their paths from there.

import { readdirSync, readFileSync, statSync } from 'node:fs';

const root = new URL('../prolog/', import.meta.url);
const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll('\\', '/'));
// As the bootstrap does, this passes over hidden files and those that an editor leaves.
const files = paths.filter((path) => !/(^|\/)[.#]|~$/.test(path) && statSync(new URL(path, root)).isFile()).sort();
console.log(JSON.stringify(Object.fromEntries(files.map((path) => [path, readFileSync(new URL(path, root), 'utf8')]))));
