// Writes peers/generated.h with the layout of a state and the peers' limits. `npm run peers` calls this, and then rebuilds the harness.
import { writeFileSync } from 'node:fs';
import { generatedHeader } from '../src/diff/peers/generated-header.ts';

writeFileSync(new URL('../peers/generated.h', import.meta.url), generatedHeader());
