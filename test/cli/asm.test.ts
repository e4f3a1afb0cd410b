import { expect, it } from 'vitest';
import { aslrun } from '../support/cli.ts';

it('asm writes one line for each line in, and reports errors apart', () => {
  const input =
    'PFIRST p0.b, p1, p0.b\n\nmla z0.s, p8/m, z1.s, z2.s\r\n.inst 0xffffffff\n// nothing\ncntb x0';
  const { status, stdout, stderr } = aslrun(['asm'], { input });
  expect(stdout).toBe('0x2558c020\n\nerror\n0xffffffff\n\n0x0420e3e0\n');
  expect(stderr).toMatch(/^aslrun: line 3: .*p0 to p7, not p8\n$/);
  expect(status).toBe(2);
});

it('disasm takes words, bytes and listing lines', () => {
  const { status, stdout } = aslrun([
    'disasm',
    '2558C020',
    '[0x20,0xc0,0x58,0x25]',
    ' 10:\t2558c020 \tpfirst',
    '0x25288020',
  ]);
  const [undefinedLine, ...lines] = stdout.trimEnd().split('\n').reverse();
  expect(lines).toEqual(Array(3).fill('pfirst p0.b, p1, p0.b'));
  expect(undefinedLine).toMatch(/^\.inst 0x25288020 \/\/ UNDEFINED in sqincp_z_p_z size=00/);
  expect(status).toBe(0);
});

it('--json gives an entry for each item', () => {
  const { status, stdout } = aslrun(['disasm', '--json', '0x05a1c461', 'mov']);
  const error = expect.stringContaining('not an instruction word');
  expect(JSON.parse(stdout)).toEqual([{ word: '0x05a1c461', text: 'mov z1.s, p1/m, z3.s' }, { error }]);
  expect(status).toBe(2);
});

it('disasm takes bytes in memory order', () => {
  const { stdout } = aslrun(['disasm', '--bytes', '20c05825 e0e32004']);
  expect(stdout).toBe('pfirst p0.b, p1, p0.b\ncntb x0\n');
});

it('asm reads on from the first line that needs the others', () => {
  const { stdout } = aslrun(['asm'], {
    input: 'cntb x0\n.inst end - .\n/* two\nlines */ cntb x0; cntb x1\nend:\n',
  });
  expect(stdout).toBe('0x0420e3e0\n0x0000000c\n\n0x0420e3e0\n0x0420e3e1\n\n');
});
