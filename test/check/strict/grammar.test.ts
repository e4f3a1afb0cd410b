import { describe } from 'vitest';
import { body, testRules } from '../rules.ts';

const failure = 'type Failure of exception{-};\n';
const grammar = (name, pair) => [name, 'grammar', pair];
const brackets = (name, text) => [
  `CheckNotSamePrec: ${name}`,
  'ambiguous-operators',
  body(`- = ${text};`, 'a: integer, v: bits(2)'),
];

describe("ASL1's exact grammar", () => {
  testRules([
    grammar('a semicolon after end', 'func F() begin pass; end«¦;»'),
    grammar('no empty body', 'func F() begin «¦pass;» end;'),
    grammar('no empty block', body('if TRUE then «¦pass;» end;')),
    grammar('no case without a when', body('case 1 of «¦when 1 => pass;» otherwise => pass; end;')),
    grammar('an arrow after when', body('case 1 of when 1 «:¦=>» pass; end;')),
    grammar('no elsif in an expression', body('- = if TRUE then 1 «elsif¦else if» FALSE then 2 else 3;')),
    grammar('==> for implication', body('- = TRUE «-->¦==>» FALSE;')),
    grammar('<=> for equivalence', body('- = TRUE «<->¦<=>» FALSE;')),
    grammar('XOR', body("- = '1' «EOR¦XOR» '0';")),
    grammar('ARBITRARY', body('- = «UNKNOWN¦ARBITRARY» : boolean;')),
    grammar(':: for concatenation', body("- = «['1', '0']¦'1' :: '0'»;")),
    grammar('one colon before a type', 'var count «::¦:» integer;'),
    grammar('double brackets in an array type', 'var row: array «[4]¦[[4]]» of real;'),
    grammar('a dash for no fields', 'type Failure of exception«¦{-}»;'),
    grammar('a dash in a record without fields', failure + body('throw Failure {«¦-»};')),
    grammar('no dash in a pending constraint', 'let four: integer{«-¦»} = 4;'),
    grammar('no bare throw', failure + body('try pass; catch when f: Failure => throw«¦ f»; end;')),
    grammar('no local constant', body('«constant¦let» four = 4;')),
    grammar('DiscardingLocalStorageDeclarations', body('«let ¦»- = 4;')),
    grammar('DiscardingLocalStorageDeclarations: a tuple', body('let (-, «-¦b») = (1, 2);')),
    grammar('no nested tuple in a declaration', body('let (a, «(b, c)¦b») = (1, (2, 3));')),
    grammar('a type for a config', 'config Lanes«¦: integer» = 4;'),
    grammar('no anonymous record', 'type Pair of record { a: real };\nvar p: «record { a: real }¦Pair»;'),
    grammar('a collection only as a global variable', '«type Flags of¦var Flags:» collection { z: bit };'),
    grammar('a mask in braces', body("- = '10' IN «'1x'¦{'1x'}»;")),
    grammar('elision only in a declaration', body('«var v: bits(4); v¦var v: bits(4)» = Zeros{}();')),
    grammar(
      'both halves of an accessor',
      'accessor R() <=> v: real begin getter return 0.0; end; «¦setter pass; end;» end;',
    ),
    grammar('no getter by itself', '«getter¦func» R() => real begin return 0.0; end;'),
    grammar('noreturn only on a procedure', 'noreturn func F() «=> real¦» begin unreachable; end;'),
    grammar('no brackets after unreachable', body('unreachable«()¦»;')),
    grammar('no brackets around what is printed', body('println «(1, 2)¦(1), 2»;')),
    grammar('ReservedIdentifiers', 'var «__¦_»count: integer;'),
    grammar('no keyword as a name', 'var «record¦entry»: integer;'),
    grammar('the escapes of a string', body('print "«\\q¦\\t»";')),
    brackets('+ and -', '«a + 1¦(a + 1)» - 2'),
    brackets('- twice', '«a - 1 -¦a + 1 +» 2'),
    brackets('* and DIV', '«a * 4¦(a * 4)» DIV 2'),
    brackets(':: and AND', "«v :: v¦(v :: v)» AND '1111'"),
    brackets('== twice', '«a == 1¦(a == 1)» == TRUE'),
    brackets('IN after a sum', '«a + 1¦(a + 1)» IN {2}'),
  ]);
});
