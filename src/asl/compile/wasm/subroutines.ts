// Subroutines as WebAssembly functions. Each has several versions, which bet less and less: that no argument is a
// special case, that its integers fit in very few limbs, and that control registers such as the floating-point mode
// keep their present values. One that loses undoes its writes and calls the next, which is compiled when first wanted.
import { readBytes } from '../../bytes.ts';
import type { Bank } from '../../host.ts';
import { valueOfPieces } from '../ir/evaluate.ts';
import type { Term } from '../ir/node.ts';
import { flattened } from '../ir/passes/flatten.ts';
import { withoutSpecialCases } from '../ir/passes/special-cases.ts';
import { allStatements, type Procedure, type Subroutine } from '../ir/statements.ts';
import { sizeOf } from '../ir/types.ts';
import { likelyBits } from '../lower/fixed-limbs.ts';
import { Limbs } from '../lower/limbs.ts';
import { lower } from '../lower/lower.ts';
import { reasonToDecline } from '../specialise/specialise.ts';
import { instantiateModule, type Signature, type WasmFunction } from './assembler.ts';
import { FunctionFrame } from './frame.ts';
import { type LinearMemory, layout } from './linear-memory.ts';
import { type Callee, writeProcedure } from './statements.ts';
import { webAssembly } from './target.ts';
import { unwindLog } from './undo-log.ts';

/** The quick version has room for its largest bounded integer to be shifted left by this much. */
const spareBits = 12;
const moreLimbsInGeneral = 3;
const maxControlBytes = 8;

/** Only a region can report a miss in the page table, or go on after the end of an instruction. */
function needsRegion({ body }: Subroutine): boolean {
  return allStatements(body).some((inner) => {
    if (inner.kind === 'call') return needsRegion(inner.callee);
    return inner.kind === 'exit' ? inner.exit.completes : inner.kind === 'read' || inner.kind === 'write';
  });
}

/** An integer without a range has no fixed size to pass. */
export function mustBeInlined(subroutine: Subroutine): boolean {
  const { parameters, results } = subroutine;
  return needsRegion(subroutine) || [...parameters, ...results].some((term) => sizeOf(term) === Infinity);
}

/** The limbs that a procedure's integers without a range are likely to need, or 0 if it has none. */
export function likelyLimbs(procedure: Procedure): number {
  const bits = likelyBits(procedure);
  return bits === 0 ? 0 : Math.ceil((bits + spareBits) / 64);
}

function signatureOf({ parameters, results }: Subroutine): Signature {
  const limbs = new Limbs(webAssembly(1));
  const typesOf = (terms: Subroutine['results']) =>
    terms.flatMap((term) => new Array<'i64'>(limbs.count(term)).fill('i64'));
  return { parameters: typesOf(parameters), results: [...typesOf(results), 'i32'] };
}

function isControl(bank: Bank): boolean {
  return bank.bytes.length <= maxControlBytes;
}

/** The value that `term` has now, if only control registers decide it. */
function likelyValueOf(term: Term): bigint | undefined {
  if (typeof term === 'bigint') return term;
  const { form } = term;
  if (form.kind !== 'pieces' && form.kind !== 'load') return undefined;
  const operands = term.operands.map(likelyValueOf).filter((value) => value !== undefined);
  if (operands.length < term.operands.length) return undefined;
  if (form.kind === 'pieces') return valueOfPieces(form, operands);
  const { bank } = form.space;
  return bank && isControl(bank) ? readBytes(bank.bytes, Number(operands[0]), form.length) : undefined;
}

/** A subroutine, with the values that its quickest version expects of its arguments. */
export interface SubroutineImport {
  readonly subroutine: Subroutine;
  readonly likelyArgs: readonly (bigint | undefined)[];
}

export class Subroutines {
  /** What each function that others call was made from. */
  readonly origins = new WeakMap<WasmFunction, SubroutineImport>();
  private readonly callees = new WeakMap<Subroutine, Map<string, Callee>>();
  /** How to compile each version that is still missing, by its place in the table. */
  private readonly missing = new Map<number, () => void>();
  private readonly unwind = (mark: number) => unwindLog(this.linear, mark);

  constructor(private readonly linear: LinearMemory) {}

  readonly calleeFor = (subroutine: Subroutine, args: readonly Term[]): Callee =>
    this.link({ subroutine, likelyArgs: args.map(likelyValueOf) });

  link(origin: SubroutineImport): Callee {
    const { subroutine, likelyArgs } = origin;
    const known = this.callees.get(subroutine) ?? new Map<string, Callee>();
    const callee = known.get(likelyArgs.join()) ?? this.compileQuick(subroutine, likelyArgs);
    this.callees.set(subroutine, known.set(likelyArgs.join(), callee));
    this.origins.set(callee.run, origin);
    return callee;
  }

  /** Call after a bail-out. Compiles the version that a subroutine has asked for, if one has. */
  supplyWanted(): void {
    const place = this.linear.view.getInt32(layout.wantedSubroutine, true);
    const compile = this.missing.get(place);
    if (!compile) return;
    this.missing.delete(place);
    try {
      compile();
    } catch (thrown) {
      // Without it, such calls just go on bailing out.
      reasonToDecline(thrown);
    }
  }

  private compileQuick(subroutine: Subroutine, likelyArgs: readonly (bigint | undefined)[]): Callee {
    const signature = signatureOf(subroutine);
    const controls = subroutine.uses.filter((bank) => isControl(bank) && !subroutine.writes.includes(bank));
    const quick = flattened(subroutine, controls, likelyArgs);
    const limbs = Math.max(likelyLimbs(quick), 1);
    const compileGeneral = () =>
      this.compile(flattened(subroutine, [], []), signature, limbs + moreLimbsInGeneral);
    const compileQuick = () => this.compileWithFallback(quick, signature, limbs, compileGeneral);
    const common = withoutSpecialCases(quick);
    return {
      run: common ? this.compileWithFallback(common, signature, limbs, compileQuick) : compileQuick(),
      signature,
    };
  }

  private compileWithFallback(
    procedure: Procedure,
    signature: Signature,
    limbs: number,
    compileNext: () => WasmFunction,
  ): WasmFunction {
    const { linear } = this;
    const place = linear.table.grow(1);
    const isReady = linear.allocateStatic(4);
    this.missing.set(place, () => {
      linear.table.set(place, compileNext());
      linear.view.setInt32(isReady, 1, true);
    });
    return this.compile(procedure, signature, limbs, ({ code }, mark) => {
      code.loadAt('i32.load', isReady).nest('if', undefined, () => {
        code.loadAt('i32.load', layout.undoTop).get(mark).emit('i32.sub');
        code.nest('if', undefined, () =>
          code.get(mark).call(this.unwind, { parameters: ['i32'], results: [] }),
        );
        for (const parameter of signature.parameters.keys()) code.get(parameter);
        code.i32(place).tailCall();
      });
      code.storeAt('i32.store', layout.wantedSubroutine, () => code.i32(place));
    });
  }

  /** `onFailure` is given the local that holds the top of the undo log as it was at the start. */
  private compile(
    procedure: Procedure,
    signature: Signature,
    limbs: number,
    onFailure?: (frame: FunctionFrame, mark: number) => void,
  ): WasmFunction {
    const { linear } = this;
    const frame = new FunctionFrame(signature, (length) => linear.allocateStatic(length), this.calleeFor);
    const { code } = frame;
    const mark = code.newLocal('i32');
    code.loadAt('i32.load', layout.undoTop).set(mark);
    code.nest('block', frame.bailOut, () => writeProcedure(frame, lower(procedure, webAssembly(limbs))));
    onFailure?.(frame, mark);
    for (const _ of signature.results.slice(1)) code.i64(0n);
    const { module, imports } = code.i32(1).finish();
    return instantiateModule(module, imports, linear);
  }
}
