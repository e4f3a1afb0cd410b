import { describe, expect, it } from 'vitest';
import { bracketed, clean, faults, outline } from './support.ts';

const shape = (text, dialect = 'asl0') => outline(clean('statements', text, dialect));
const only = (text, dialect = 'asl0') => clean('statements', text, dialect)[0];

describe('ASL0 blocks', () => {
  it.each([
    ['if a then A(); B(); else C();\nD();', 'if{A B}else{C} D'],
    ['if a then A();\nelsif b then B();\nelse C();', 'if{A}{B}else{C}'],
    ['if a then\n    if b then A();\nelse\n    B();', 'if{if{A}}else{B}'],
    ['if a then\n    if b then A();\n    else B();\nC();', 'if{if{A}else{B}} C'],
    ['if a then A();\n          B();\nC();', 'if{A B} C'],
    ['if a &&\n   b then\n\n// note\n    A(1,\n  2);\nB();', 'if{A} B'],
    ['if a then\n    // nothing\nelse\n    A();', 'if{}else{A}'],
    [
      "case x of\n  when '0' A();\n           B();\n  when '1'\n  otherwise\n    C();\nD();",
      'case{A B}{}else{C} D',
    ],
    ['case x of\nwhen 1 if a then A();\nwhen -1, 2..3 B();\nC();', 'case{if{A}}{B} C'],
    ['case x of\n    when K (a, b) = F();', 'case{assign}'],
    ['for i = n downto 0\n\twhile a do\n\t\tA();\n    B();', 'for{while{A} B}'],
    ['repeat\r\n    A();\r\nuntil a;\r\nB();', 'repeat{A} B'],
    [
      'try\n    A();\ncatch e\n    when e.kind == K\n        B();\n    otherwise C();\nD();',
      'try{A}{B}{C} D',
    ],
    ['x = if a then 1\n    else 2;\n/* A();\n */\nB();', 'assign B'],
    ['integer a, b = 1; type = 2;', 'declare declare assign'],
  ])('%j', (text, expected) => {
    expect(shape(text)).toBe(expected);
  });
});

describe('ASL0 statements', () => {
  it.each([
    ['UNDEFINED;', { reason: 'undefined' }],
    ['UNPREDICTABLE;', { reason: 'unpredictable' }],
    ['SEE "LD (literal)";', { reason: 'see', detail: 'LD (literal)' }],
    ['SEE(MOV (wide));', { reason: 'see', detail: 'MOV (wide)' }],
    ['IMPLEMENTATION_DEFINED "why";', { reason: 'implementationDefined', detail: 'why' }],
  ])('stops at %s', (text, expected) => {
    expect(only(text)).toEqual({ kind: 'stop', ...expected });
  });

  it('tells a tuple assignment from a declaration of a tuple', () => {
    expect(bracketed(only('(Elem[r, e, n], -) = F();').target)).toBe('tuple(Elem[[r, e, n]], discard)');
    expect(only('(integer, bit) pair = F();')).toMatchObject({ kind: 'declare', type: { kind: 'tuple' } });
    expect(only('constant (a, -) = F();')).toMatchObject({ constant: true, binding: { kind: 'tuple' } });
    expect(bracketed(only('(c, <a, b>) = F();').target)).toBe('tuple(c, joined(a, b))');
    expect(bracketed(only('x<3:0>= y;').target)).toBe('x[range 3, 0]');
  });

  it('refuses an expression that stands alone', () => {
    expect(faults('a == b;')).toEqual(['syntax 1:3']);
  });
});

describe('ASL0 declarations', () => {
  it('tells functions, getters, setters and prototypes apart', () => {
    const text = `integer A.F(bits(N) x,
            integer y)
    return 1;
bit G
    return '1';
bit G[]
    return '0';
G = bit v
    return;
E[bits(N) &all, integer e] = bits(8) v
    return;
Proto();
(integer, bit) Pair()`;
    const routines = clean('declarations', text, 'asl0').map(({ role, name, bare, parameters, body }) =>
      [
        role,
        name,
        bare,
        parameters.map((each) => (each.byReference ? '&' : '') + each.name).join(),
        body?.length,
      ].join(' '),
    );
    expect(routines).toEqual([
      'function A.F false x,y 1',
      'getter G true  1',
      'getter G false  1',
      'setter G true v 1',
      'setter E false &all,e,v 1',
      'function Proto false  ',
      'function Pair false  ',
    ]);
  });

  it('reads types and globals', () => {
    const text = `type Opaque;
type Alias = bits(4);
type Pair is (
    integer type,
    bit b
)
enumeration Mode {Mode_A,
                  Mode_B};
array bits(8) Row[0..3];
array [1..2] of Pair Pairs;
constant integer K = 1;`;
    expect(
      clean('declarations', text, 'asl0').map(({ kind, name, type }) => `${kind} ${name} ${type?.kind}`),
    ).toEqual([
      'type Opaque undefined',
      'type Alias bits',
      'type Pair record',
      'type Mode enumeration',
      'global Row array',
      'global Pairs array',
      'global K integer',
    ]);
  });
});

describe('ASL1 statements', () => {
  it.each([
    ['if a then A(); elsif b then pass; else B(); end; C();', 'if{A}{pass}else{B} C'],
    ['if a then\nA();\nend\nB();', 'if{A} B'],
    ['let x = if a then\n  1\nelse\n  2;', 'declare'],
    ['case x of when 1, 2 where a => A(); otherwise => unreachable; end;', 'case{A}else{unreachable}'],
    ['case x of\n  when 1:\n    A();\nend', 'case{A}'],
    ['for i = 0 to 3 looplimit 4 do while a\n  looplimit 2 do A(); end; end;', 'for{while{A}}'],
    ['repeat A(); until a looplimit 2;', 'repeat{A}'],
    ['try A(); catch when e : E => B(); when E => C(); otherwise => throw; end;', 'try{A}{B}{C}{throw}'],
    ['var a, b : integer; let (c, -) = F(); - = F();', 'declare declare declare assign'],
    ['println; println "a", b; print(a, b); print (a) + 1;', 'print print print print'],
  ])('%j', (text, expected) => {
    expect(shape(text, 'asl1')).toBe(expected);
  });

  it('spreads an assignment over fields', () => {
    expect(bracketed(only('r.(a, -) = F();', 'asl1').target)).toBe('tuple(r.a, discard)');
  });

  it('reads an exception without fields in both spellings', () => {
    for (const text of ['throw E {-};', 'throw E {};']) {
      expect(only(text, 'asl1').value).toEqual({ kind: 'record', name: 'E', fields: [] });
    }
  });

  it.each([
    ['let x : integer;', 'syntax 1:1'],
    ['A();\nend;', 'syntax 2:1'],
    ['begin A();', 'syntax 1:1'],
    ['case x of A(); when 1 => B(); end;', 'syntax 1:11'],
    ['for i = 0 to 1 do\n    if a then\n        A();\nend;', 'unclosed-block 2:5'],
    ['func F() begin pass; end;', 'syntax 1:1'],
    ['A(); /* open', 'syntax 1:6'],
  ])('refuses %j', (text, expected) => {
    expect(faults(text, 'asl1')).toEqual([expected]);
  });
});

describe('ASL1 declarations', () => {
  const declared = (text) => clean('declarations', text, 'asl1');

  it('makes a getter and a setter of an accessor', () => {
    const [getter, setter] = declared(
      'accessor R{N}(n : integer) <=> v : bits(N)\nbegin\n  getter return A(); end;\n  setter B(); end;\nend;',
    );
    expect(getter).toMatchObject({
      role: 'getter',
      widths: ['N'],
      parameters: [{ name: 'n' }],
      result: { kind: 'bits' },
    });
    expect(setter).toMatchObject({
      role: 'setter',
      parameters: [{ name: 'n' }, { name: 'v' }],
      body: [{ kind: 'call' }],
    });
  });

  it('reads a header over several lines, with its qualifiers', () => {
    const [routine] = declared(
      'readonly impdef func F{N : integer{8, 16}}(x : bits(N))\n=> integer\nrecurselimit 3\nbegin return 0; end;',
    );
    expect(routine).toMatchObject({ override: 'impdef', widths: ['N'], recursionLimit: { digits: '3' } });
  });

  it('reads the getters and setters of earlier drafts', () => {
    const routines = declared(
      'getter G => integer begin return 1; end\nsetter S[i :: integer] = v :: bit begin pass; end',
    );
    expect(routines).toMatchObject([
      { role: 'getter', bare: true },
      { role: 'setter', bare: false },
    ]);
  });

  it('reads types and globals', () => {
    const text = `type Flags of bits(8) { [7:4] high { [0] first }, [0] low : bit };
type Sub subtypes Base with { extra : integer{-} };
type Fault of exception;
config Size : integer{1..4} = 2;
var Table : array [[Size]] of (integer, boolean);`;
    expect(declared(text)).toMatchObject([
      { type: { fields: [{ name: 'high', fields: [{ name: 'first' }] }, { name: 'low' }] } },
      { kind: 'type', supertype: 'Base', addedFields: [{ name: 'extra' }] },
      { type: { kind: 'record', fields: [] } },
      { kind: 'global', constant: true, type: { constraint: { kind: 'set' } } },
      { kind: 'global', constant: false, type: { kind: 'sizedArray', element: { kind: 'tuple' } } },
    ]);
  });

  it('refuses a statement at the top level', () => {
    expect(faults('var x : integer;\nx = 1;', 'asl1', 'declarations')).toEqual(['syntax 2:1']);
  });
});
