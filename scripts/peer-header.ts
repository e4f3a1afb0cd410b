// Writes peers/registers.h from the register table. `npm run peers` calls this, and then rebuilds the harness.
import { writeFileSync } from 'node:fs';
import { registerHeader } from '../src/diff/peers/register-header.ts';

writeFileSync(new URL('../peers/registers.h', import.meta.url), registerHeader());
