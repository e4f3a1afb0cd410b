// The spellings that assemblers accept and Arm's pages do not list. They say nothing of what an instruction does.

/**
 * A rewrite is tried only on text that no loaded page takes as it stands, and its result must fit a page.
 * The text is in lower case, with ", " between operands, and `sp` is spelt `xsp`.
 */
type Rewrite = readonly [pattern: RegExp, replacement: string];

export const rewrites: readonly Rewrite[] = [
  // A conditional branch without its dot.
  [/^b(eq|ne|cs|hs|cc|lo|mi|pl|vs|vc|hi|ls|ge|lt|gt|le|al|nv) /, 'b.$1 '],

  // An offset that is negative, or not a multiple of the size, takes the unscaled form.
  [/^(ld|st)r(s?[bhw]?) (?=.*\]$)/, '$1ur$2 '],
  [/^prfm /, 'prfum '],

  // A negative immediate takes the opposite operation.
  [/^add(s?) ([wx]\w+, [wx]\w+), #?([-(~][^,]*)/, 'sub$1 $2, #-($3)'],
  [/^sub(s?) ([wx]\w+, [wx]\w+), #?([-(~][^,]*)/, 'add$1 $2, #-($3)'],
  [/^cmp ([wx]\w+), #?([-(~][^,]*)/, 'cmn $1, #-($2)'],
  [/^cmn ([wx]\w+), #?([-(~][^,]*)/, 'cmp $1, #-($2)'],

  // The inverting logical operations have no immediate form, so the immediate is inverted.
  [/^bic(s?) ([wx]\w+, [wx]\w+), #?([-(~\d][^,]*)$/, 'and$1 $2, #~($3)'],
  [/^orn ([wx]\w+, [wx]\w+), #?([-(~\d][^,]*)$/, 'orr $1, #~($2)'],
  [/^eon ([wx]\w+, [wx]\w+), #?([-(~\d][^,]*)$/, 'eor $1, #~($2)'],

  // Writing a 32-bit register clears the upper half. Here GNU as and LLVM differ, and the word is GNU's.
  [/^uxtw [wx](\w+), (w\w+)$/, 'mov w$1, $2'],
  [/^(uxt[bh]) x/, '$1 w'],

  // An extended register, named at the other width.
  [/, w(\w+), ([su]xtx)(?!.*\])/, ', x$1, $2'],
  [/^((?:add|sub|cm)\w+ .*|add .*|sub .*), x(\w+), ([su]xt[bhw])/, '$1, w$2, $3'],

  // A negative number, written as 64 unsigned bits or as an unsigned element.
  [/(?<![\w(])(?:0xf{8}[\da-f]{8}|1844674407\d{10})\b/, '($&-(1<<64))'],
  [/^(movi v\d+\.(?:8|16)b), #?([-(][^,]*)$/, '$1, #(256+$2)'],

  // Zero, where the page has a floating-point zero or the zero register.
  [/^fmov ([hs]\d+), #?0(?:\.0*)?(?:e[-+]?0+)?$/, 'fmov $1, wzr'],
  [/^fmov (d\d+), #?0(?:\.0*)?(?:e[-+]?0+)?$/, 'fmov $1, xzr'],

  // A shift or an offset of nothing.
  [/, lsl #?0(?=\]?$)/, ''],
  [/(?<=xtw) #?0\]$/, ']'],
  [/, #?0\]$/, ']'],

  // The zero register, by its number.
  [/, ([wx])31\b/g, ', $1zr'],

  // One element, named with the whole vector's arrangement.
  [/\b(v\d+\.)\d+([bhsd]\[)/g, '$1$2'],
  // Apple leaves its size to the scalar that takes it.
  [/^((?:mov|dup) ([bhsd])\d+, v\d+)\[/, '$1.$2['],

  // A bitwise move, in an arrangement other than bytes.
  [/^(mov|mvn) (v\d+)\.(?:8h|4s|2d), (v\d+)\.(?:8h|4s|2d)$/, '$1 $2.16b, $3.16b'],
  [/^(mov|mvn) (v\d+)\.(?:4h|2s|1d), (v\d+)\.(?:4h|2s|1d)$/, '$1 $2.8b, $3.8b'],

  // A comparison of vectors the other way round.
  [/^(f?cm|fac)l([te]) ([vhsd][\w.]+), ([vhsd][\w.]+), ([vhsd][\w.]+)$/, '$1g$2 $3, $5, $4'],
  [/^cmlo (\S+), (\S+), (\S+)$/, 'cmhi $1, $3, $2'],
  [/^cmls (\S+), (\S+), (\S+)$/, 'cmhs $1, $3, $2'],
];

/** Apple writes the arrangement once, on the mnemonic: `add.4s v0, v1, v1`. These are the ones it leaves unsaid. */
export const arrangements: readonly string[] = '16b 8b 8h 4h 4s 2s 2d 1d b h s d 4b 2h 2b'.split(' ');

/** With these, a name that the source does not define is a function or an object for the linker to supply. */
export const linkingMnemonics: readonly string[] = ['bl', 'adrp'];
