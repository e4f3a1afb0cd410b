export interface ChoiceRule {
  /** The first is the default. */
  readonly values: readonly string[];
  /** Takes any number below 2^bits besides. */
  readonly bits?: number;
  /** What releases call an IMPLEMENTATION DEFINED choice, where they ask for it. */
  readonly phrases?: readonly string[];
}

const no = ['false', 'true'];
const yes = ['true', 'false'];
const range = (from: number, to: number, step = 1) =>
  Array.from({ length: (to - from) / step + 1 }, (_, index) => String(from + index * step));
const preferring = (first: string, values: string[]) => [...new Set([first, ...values])];

/** Stops the instruction as `unpredictable`, in place of any of the allowed behaviours. */
export const report = 'report';
const overlap = (...others: string[]) => ({ values: [report, 'undef', 'nop', ...others] });

/** CONSTRAINED UNPREDICTABLE cases, named as in pseudocode without `Unpredictable_`. */
export const unpredictableRules: Readonly<Record<string, ChoiceRule>> = {
  WBOVERLAPLD: overlap('unknown', 'wbsuppress'),
  WBOVERLAPST: overlap('unknown', 'none'),
  LDPOVERLAP: overlap('unknown'),
  BASEOVERLAP: overlap('unknown'),
  DATAOVERLAP: overlap('unknown'),
  LSE128OVERLAP: overlap('unknown'),
  MOPSOVERLAP: overlap(),
  MOPSOVERLAP31: overlap(),
  MOPS_R31: overlap(),
  CHECKSPNONEACTIVE: { values: no },
  NONFAULT: { values: no },
  SVELDNFDATA: { values: yes },
  SVELDNFZERO: { values: yes },
  WRITEFAILEDCAS: { values: no },
  CASRETURNOLDVALUE: { values: yes },
  DEVPAGE2: { values: ['none', 'fault'] },
  CPACHECK: { values: no },
};

/** IMPLEMENTATION DEFINED choices. */
export const implementationRules: Readonly<Record<string, ChoiceRule>> = {
  'sp-alignment-check': { values: yes },
  'cache-maintenance-faults': { values: yes },
  'failed-exclusive-checks-alignment': { values: yes },
  'failed-exclusive-checks-access': { values: no },
  'id-registers-readable': { values: no },
  'atomic-granule': { values: ['16', '32', '64', '128'], phrases: ['Aligned quantity for atomic access'] },
  'zva-block-size': { values: preferring('7', range(2, 9)) },
  ctr_el0: { values: ['0x80038003'], bits: 64 },
  cntfrq_el0: { values: ['62500000'], bits: 32 },
  'max-vl': { values: preferring('2048', range(128, 2048, 128)), phrases: ['Max implemented VL'] },
  'max-svl': { values: ['2048', '128', '256', '512', '1024'], phrases: ['Max implemented SVL'] },
  'memory-tagging': { values: no },
  'excluded-tags': { values: ['0xffff', '0'], bits: 16 },
  'pointer-keys': { values: range(0, 127) },
  'mops-option-a': {
    values: no,
    phrases: ['CPY*', 'CPYF*', 'SET*', 'SETG*'].map((family) => `${family} instructions use Option A`),
  },
  'mops-prologue-bytes': { values: ['0', '0xffffffffffffffff'], bits: 64 },
  'mops-epilogue-bytes': { values: ['0', '0xffffffffffffffff'], bits: 64 },
  'mops-forward': { values: yes, phrases: ['CPY in the forward direction'] },
  'mops-check-when-empty': {
    values: yes,
    phrases: ['cpysize', 'setsize', 'stage cpysize', 'stage setsize'].map(
      (size) => `Implementation option is checked with a ${size} of 0`,
    ),
  },
};
