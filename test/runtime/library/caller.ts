// Calls one helper again and again, on either engine, by making a page of the call.
import { sourceOf } from '../../../src/asl/source.ts';
import { grammarParser } from '../../../src/asl/syntax/parse.ts';
import { cachingParser } from '../../../src/files/caching-parser.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { entryOf } from '../../../src/pages/page.ts';

const trees = new Map();

/** Each call has a spec of its own, and none should parse the library again. */
const parser = cachingParser(grammarParser, {
  remember(key, parse) {
    if (!trees.has(key)) trees.set(key, parse());
    return trees.get(key);
  },
});

const diagram = { mask: 0xffffffff, value: 0, excluded: [], shouldBe: { mask: 0, value: 0 }, fields: [] };

function pageOf(operation) {
  return {
    id: 'call',
    file: 'call',
    title: 'CALL',
    group: 'simd',
    dialect: 'asl1',
    description: [],
    aliases: [],
    classes: [{ name: '', features: [], diagram, encodings: [{ label: '', line: 1 }], line: 1 }],
    symbols: [],
    operation: sourceOf('call', operation),
    notes: [],
    diagnostics: [],
  };
}

/**
 * `call` is an ASL1 expression that gives bits, or statements that declare `result`. Its operands are `a`, `b`
 * and so on, as wide as `widths` says. `base` lends its shared pseudocode, if it is given.
 */
export function callerOf(call, widths, { base, engine = 'interpret', features } = {}) {
  const operation = [
    ...widths.map((width, index) => `let ${'abcde'[index]} = V{128}(${index})[${width - 1}:0];`),
    call.includes(';') ? call : `let result = ${call};`,
    'V{128}(31) = ZeroExtend{128}(result);',
  ];
  const shared = base?.layers.map((layer) => ({ ...layer, pages: [] })) ?? [];
  const own = { pages: [entryOf(pageOf(operation.join('\n')))], diagnostics: [] };
  const processor = new Processor(new Spec([...shared, own], parser), { engine, features });
  const { machine } = processor;
  return (operands, { fpcr = 0n, fpmr = 0n } = {}) => {
    for (const [index, operand] of operands.entries()) machine.write(`z${index}`, operand);
    machine.write('fpcr', fpcr);
    machine.write('fpmr', fpmr);
    machine.write('fpsr', 0n);
    const { status, message } = processor.execute(0);
    if (status !== 'ok') throw new Error(`${call}: ${message}`);
    return { result: machine.read('z31'), fpsr: machine.read('fpsr') };
  };
}
