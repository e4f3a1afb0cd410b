// ZA as tiles. With lanes of B bytes there are B square tiles, whose rows take turns in ZA.
// Each accessor comes twice: with its width inferred, and with its width as a last argument.

integer ZARowOf(integer tile, integer laneBits, integer row)
    assert 0 <= tile && tile < laneBits DIV 8;
    assert 0 <= row && row < CurrentSVL DIV laneBits;
    return row * (laneBits DIV 8) + tile;

// A row of a tile or, with `column`, a column.
bits(N) ZAslice[integer tile, integer laneBits, boolean column, integer position]
    if !column then return ZAvector[ZARowOf(tile, laneBits, position), N];
    bits(N) gathered = Zeros(N);
    for row = 0 to N DIV laneBits - 1
        Elem[gathered, row, laneBits] = Elem[ZAvector[ZARowOf(tile, laneBits, row), N], position, laneBits];
    return gathered;

ZAslice[integer tile, integer laneBits, boolean column, integer position] = bits(N) content
    if !column then
        ZAvector[ZARowOf(tile, laneBits, position), N] = content;
        return;
    for row = 0 to N DIV laneBits - 1
        Elem[ZAvector[ZARowOf(tile, laneBits, row), N], position, laneBits] = Elem[content, row, laneBits];

// A whole tile, row 0 lowest.
bits(N) ZAtile[integer tile, integer laneBits]
    constant integer length = CurrentSVL;
    assert N * laneBits == length * length;
    bits(N) rows = Zeros(N);
    for row = 0 to N DIV length - 1
        Elem[rows, row, length] = ZAvector[ZARowOf(tile, laneBits, row), length];
    return rows;

ZAtile[integer tile, integer laneBits] = bits(N) rows
    constant integer length = CurrentSVL;
    assert N * laneBits == length * length;
    for row = 0 to N DIV length - 1
        ZAvector[ZARowOf(tile, laneBits, row), length] = Elem[rows, row, length];

bits(N) ZAslice[integer tile, integer laneBits, boolean column, integer position, integer N]
    return ZAslice[tile, laneBits, column, position];

ZAslice[integer tile, integer laneBits, boolean column, integer position, integer N] = bits(N) content
    ZAslice[tile, laneBits, column, position] = content;

bits(N) ZAtile[integer tile, integer laneBits, integer N]
    return ZAtile[tile, laneBits];

ZAtile[integer tile, integer laneBits, integer N] = bits(N) rows
    ZAtile[tile, laneBits] = rows;
