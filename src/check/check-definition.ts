// Checks the definitions in `.asl` files and in a release's shared pseudocode.
import type { Definition, DefinitionLayer } from '../asl/definitions.ts';
import type { Diagnostic } from '../asl/diagnostic.ts';
import { primitiveLayer, standardLayer } from '../asl/library/layers.ts';
import { Environment } from '../asl/resolve/environment.ts';
import type { Spec } from '../instructions/spec.ts';
import { allowForRelease, isAboutRegisterField } from './allowances.ts';
import { excuseSystemRegister, isSystemRegister, missingName, textAt } from './diagnostics.ts';
import { type StrictChecker, withStrictFaults } from './strict/strict-checker.ts';
import type { WidthChecker } from './widths/check-widths.ts';

/** Each of a layer's definitions once, though it may declare many names. */
export function definitionsIn(layer: DefinitionLayer): Definition[] {
  return [...new Set([...layer.names()].flatMap((name) => layer.find(name)))];
}

export class DefinitionChecker {
  /**
   * A release's own text is checked against itself. The machine boundary has a process's view of `PSTATE`
   * and the system registers, which the text for higher exception levels would not fit.
   */
  private readonly withoutBoundary: Environment;

  constructor(
    private readonly spec: Spec,
    private readonly widths: WidthChecker,
    private readonly strict?: StrictChecker,
  ) {
    const shared = spec.layers.toReversed().flatMap(({ sharedDefinitions }) => sharedDefinitions ?? []);
    this.withoutBoundary = new Environment([primitiveLayer, ...shared, standardLayer], spec.parser);
  }

  checkUser(definition: Definition, layer: DefinitionLayer): Diagnostic[] {
    const faults = this.faults(this.spec.environment, definition, layer);
    // Without a release, a strict check has a whole program before it, and no registers to make allowance for.
    const isWhole =
      this.strict &&
      definition.dialect === 'asl1' &&
      !this.spec.layers.some(({ sharedDefinitions }) => sharedDefinitions);
    return this.withStrictFaults(isWhole ? faults : faults.map(excuseSystemRegister), definition, layer);
  }

  /** No release defines its system registers, or the functions that it leaves to the implementation. */
  checkShared(definition: Definition, layer: DefinitionLayer): Diagnostic[] {
    const faults = this.faults(this.withoutBoundary, definition, layer);
    const absent = faults.filter(
      (fault) => this.isSuppliedElsewhere(fault) || isAssignedIn(definition, fault),
    );
    const lacksRegisterType = absent.some((fault) => missingName(fault)?.endsWith('Type'));
    const followsFromAbsence = (fault: Diagnostic) =>
      isAboutRegisterField(fault) ||
      (fault.code === 'unknown-field' && lacksRegisterType) ||
      (fault.code === 'width-unknown' && absent.length > 0);
    // Of the names that remain, only those of functions can have been left out on purpose.
    const remaining = faults
      .filter((fault) => !absent.includes(fault) && !followsFromAbsence(fault))
      .map((fault) => (/^[\w.]+ ?[({]/.test(textAt(fault)) ? allowForRelease(fault) : fault));
    return this.withStrictFaults(remaining, definition, layer);
  }

  private withStrictFaults(
    usual: Diagnostic[],
    definition: Definition,
    layer: DefinitionLayer,
  ): Diagnostic[] {
    return this.strict ? withStrictFaults(usual, this.strict.checkDefinition(definition, layer)) : usual;
  }

  private isSuppliedElsewhere(fault: Diagnostic): boolean {
    const name = missingName(fault);
    if (name === undefined || fault.code === 'missing-body') return fault.code === 'missing-body';
    return isSystemRegister(name.replace(/\..*/, '')) || this.spec.environment.has(name);
  }

  private faults(environment: Environment, definition: Definition, layer: DefinitionLayer): Diagnostic[] {
    const faults = environment.faultsIn(definition, layer);
    const inWidths = environment.entities(definition, layer).flatMap((entity) => {
      const global = entity.kind === 'global' && entity.global();
      if (global) return this.widths.checkGlobal(global);
      const routine = entity.kind === 'routine' && entity.declaration.body && entity.signature()?.routine;
      return routine ? this.widths.checkRoutine(routine) : [];
    });
    return [...faults, ...inWidths];
  }
}

/** The resolver takes a name such as `EL1_match` for a register, even where ASL0 declares it by assigning it. */
function isAssignedIn({ source, dialect }: Definition, fault: Diagnostic): boolean {
  const name = missingName(fault) ?? '';
  return dialect === 'asl0' && /^[A-Z]\w*$/.test(name) && new RegExp(`\\b${name} *=[^=]`).test(source.text);
}
