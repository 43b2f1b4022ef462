// `node first_answer.js SYSTEM` prints the milliseconds of processor time from the import of a system to its first answer.

import { systems } from './systems.js';

const before = process.cpuUsage();
const machine = await systems[process.argv[2] ?? '']?.start();
await machine?.consult('road(ash, elm). road(ash, oak).\n');
const written = await machine?.run('road(ash, To), write(To), nl');
const { user, system } = process.cpuUsage(before);
if (written?.trim() !== 'elm') throw new Error(`the answer is ${written}`);
console.log((user + system) / 1000);
process.exit();
