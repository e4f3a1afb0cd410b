// The machine has whichever vector length it was given, even one that the release would round down.

// Pseudocode that knows of streaming mode asks this only outside it. Any other must get the registers' length too.
integer ImplementedSVEVectorLength(integer asked)
    return _CurrentVL();

integer ImplementedSMEVectorLength(integer asked)
    return _CurrentSVL();
