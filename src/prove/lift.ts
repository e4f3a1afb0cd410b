// `lift`: the effect of a snippet as formulas, for people or for other tools.
import { Pool, Unmodelled } from '../asl/compile/smt/formula.ts';
import { equal } from '../asl/compile/smt/simplify/logic.ts';
import type { Event } from '../asl/compile/smt/translate/world.ts';
import type { Snippet } from '../exec/snippet.ts';
import { Assembler } from '../instructions/assembly/assembler.ts';
import { type Noted, withNotes } from '../instructions/execute/notes.ts';
import type { Spec } from '../instructions/spec.ts';
import { reasonToGiveUp } from './compare/tally.ts';
import { smtLinesOf } from './lift/smtlib.ts';
import { summaryOf } from './lift/summary.ts';
import { textLinesOf } from './lift/text.ts';
import { type Configuration, type MachineSettings, ProofCompiler } from './model/compiler.ts';
import { describeExit, type Effect, endingOf, endsAs, withFullConditions } from './model/effect.ts';
import { assemblyOf, placementOf, readSide } from './model/placement.ts';
import { Side } from './model/side.ts';
import { effectOfSnippet } from './model/snippet-effect.ts';
import { initialStore, pcSymbol } from './model/state.ts';
import { lengthsFor, notesOn } from './settings.ts';
import { Search, type SolverSettings } from './solve/search.ts';

export interface LiftRequest extends MachineSettings, SolverSettings {
  readonly format?: 'text' | 'smt2';
  readonly vl?: number;
  readonly entry?: string;
  /** Without this, streaming mode is on only for what is UNDEFINED outside it. */
  readonly streaming?: boolean;
}

export interface Lifted extends Noted {
  readonly status: 'ok' | 'unknown';
  readonly vl: number;
  readonly streaming: boolean;
  /** Present if the status is `ok`. */
  readonly text?: string;
  /** Present unless it is. */
  readonly message?: string;
}

function translated(spec: Spec, compiler: ProofCompiler, snippet: Snippet, configuration: Configuration) {
  compiler.configure(configuration);
  const pool = new Pool();
  const { displacement, notes } = placementOf(pool, [snippet]);
  // A plain `pc` reads better than one with its fixed bits spelt out.
  const pc = pool.apply(pcSymbol);
  const start = initialStore(pool, compiler.machine, pc);
  const effect = effectOfSnippet(new Side({ pool, compiler }, spec, ''), snippet, start);
  return { start, effect, notes, domain: equal(pc, displacement) };
}

/** Drops the errors that no state reaches. Throws if one reaches what the formulas do not describe. */
async function withoutDeadExits(
  search: Search,
  effect: Effect,
  domain: Effect['departure'],
): Promise<Effect> {
  const full = withFullConditions(domain.pool, effect.events);
  const events: Event[] = [];
  for (const [at, event] of effect.events.entries()) {
    const ending = 'exit' in event ? endingOf(event.exit) : undefined;
    const isSuspect = ending === 'error' || ending === 'unmodelled';
    const answer = isSuspect ? await search.find(domain, [full[at] ?? event]) : undefined;
    if (answer?.kind === 'unsat') continue;
    if ('exit' in event && ending === 'unmodelled') throw new Unmodelled(describeExit(event.exit));
    events.push(event);
  }
  return { ...effect, events };
}

export async function lift(spec: Spec, text: string, request: LiftRequest): Promise<Lifted> {
  const { format = 'text' } = request;
  const [vl = 128] = lengthsFor([spec], [request.vl ?? 128]);
  const assembler = new Assembler(spec);
  const snippet = readSide(assembler, text, request.entry);
  const compiler = new ProofCompiler([spec], request);
  const search = new Search(request);
  let streaming = request.streaming === true;
  try {
    let { start, effect, notes, domain } = translated(spec, compiler, snippet, {
      vl,
      isStreaming: streaming,
    });
    const isUndefined = (other: Effect) => endsAs(other, 'undefined') === other.side.pool.yes;
    if (request.streaming === undefined && isUndefined(effect) && compiler.machine.features.has('SME')) {
      const other = translated(spec, compiler, snippet, { vl, isStreaming: true });
      streaming = !isUndefined(other.effect);
      if (streaming) ({ start, effect, notes, domain } = other);
      else compiler.configure({ vl, isStreaming: false });
    }
    const summary = summaryOf(await withoutDeadExits(search, effect, domain), start);
    const { accessesMemory, uninterpreted } = effect.side;
    const mode = compiler.isConfigured ? ` at VL ${vl}${streaming ? ', in streaming mode' : ''}` : '';
    const remarks = [
      `${assemblyOf(assembler, snippet)}${mode}`,
      ...(accessesMemory && format === 'text'
        ? [
            'an access ignores the top byte of its address; the fault on a byte that is not mapped is left out',
          ]
        : []),
      ...(uninterpreted.size > 0
        ? [
            `uninterpreted, each giving its result and above that the flags it sets: ${[...uninterpreted].join(', ')}`,
          ]
        : []),
      ...notes,
    ];
    const comments = remarks.map(
      (remark) => `${format === 'text' ? '//' : ';'} ${remark.replace(/[\r\n]+/g, ' ')}`,
    );
    const lines = [...comments, ...(format === 'text' ? textLinesOf(summary) : smtLinesOf(summary))];
    return withNotes<Lifted>({ status: 'ok', vl, streaming, text: lines.join('\n') }, [
      ...notesOn([spec], [vl]),
      ...snippet.notes,
    ]);
  } catch (thrown) {
    return { status: 'unknown', vl, streaming, message: reasonToGiveUp(thrown) };
  } finally {
    search.close();
  }
}
