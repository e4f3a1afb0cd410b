// The files of the library, by their paths in this folder.
import arithmetic from './float/arithmetic.asl?raw';
import bfloat16 from './float/bfloat16.asl?raw';
import comparisons from './float/comparisons.asl?raw';
import constants from './float/constants.asl?raw';
import conversions from './float/conversions.asl?raw';
import estimates from './float/estimates.asl?raw';
import exact from './float/exact.asl?raw';
import fp8 from './float/fp8.asl?raw';
import modes from './float/modes.asl?raw';
import nans from './float/nans.asl?raw';
import products from './float/products.asl?raw';
import reductions from './float/reductions.asl?raw';
import rounding from './float/rounding.asl?raw';
import series from './float/series.asl?raw';
import unpacking from './float/unpacking.asl?raw';
import widths from './float/widths.asl?raw';
import ciphers from './integer/ciphers.asl?raw';
import hashes from './integer/hashes.asl?raw';
import immediates from './integer/immediates.asl?raw';
import integers from './integer/integers.asl?raw';
import operands from './integer/operands.asl?raw';
import saturation from './integer/saturation.asl?raw';
import accesses from './memory/accesses.asl?raw';
import addresses from './memory/addresses.asl?raw';
import atomics from './memory/atomics.asl?raw';
import authentication from './memory/authentication.asl?raw';
import copies from './memory/copies.asl?raw';
import copyRecords from './memory/copy-records.asl?raw';
import faults from './memory/faults.asl?raw';
import scalarAccesses from './memory/scalar-accesses.asl?raw';
import tags from './memory/tags.asl?raw';
import vectorAccesses from './memory/vector-accesses.asl?raw';
import hints from './system/hints.asl?raw';
import outcomes from './system/outcomes.asl?raw';
import privileged from './system/privileged.asl?raw';
import counters from './vector/counters.asl?raw';
import elements from './vector/elements.asl?raw';
import predicates from './vector/predicates.asl?raw';
import tiles from './vector/tiles.asl?raw';

export const libraryFiles: Readonly<Record<string, string>> = {
  'float/arithmetic.asl': arithmetic,
  'float/bfloat16.asl': bfloat16,
  'float/comparisons.asl': comparisons,
  'float/constants.asl': constants,
  'float/conversions.asl': conversions,
  'float/estimates.asl': estimates,
  'float/exact.asl': exact,
  'float/fp8.asl': fp8,
  'float/modes.asl': modes,
  'float/nans.asl': nans,
  'float/products.asl': products,
  'float/reductions.asl': reductions,
  'float/rounding.asl': rounding,
  'float/series.asl': series,
  'float/unpacking.asl': unpacking,
  'float/widths.asl': widths,
  'integer/ciphers.asl': ciphers,
  'integer/hashes.asl': hashes,
  'integer/immediates.asl': immediates,
  'integer/integers.asl': integers,
  'integer/operands.asl': operands,
  'integer/saturation.asl': saturation,
  'memory/accesses.asl': accesses,
  'memory/addresses.asl': addresses,
  'memory/atomics.asl': atomics,
  'memory/authentication.asl': authentication,
  'memory/copies.asl': copies,
  'memory/copy-records.asl': copyRecords,
  'memory/faults.asl': faults,
  'memory/scalar-accesses.asl': scalarAccesses,
  'memory/tags.asl': tags,
  'memory/vector-accesses.asl': vectorAccesses,
  'system/hints.asl': hints,
  'system/outcomes.asl': outcomes,
  'system/privileged.asl': privileged,
  'vector/counters.asl': counters,
  'vector/elements.asl': elements,
  'vector/predicates.asl': predicates,
  'vector/tiles.asl': tiles,
};
