// The features of the machine, and what it does where the architecture leaves a choice.

type Feature = string;

boolean IsFeatureImplemented(string feature);

boolean ImpDefBool(string choice);
integer ImpDefInt(string choice);
Constraint ConstrainUnpredictable(Any choice);
boolean ConstrainUnpredictableBool(Any choice);

bits(N) ImpDefBits(string choice)
    return ImpDefInt(choice)<N-1:0>;

// The manual's own listings do not say which case this is, so there is nothing to look up.
Constraint ConstrainUnpredictable()
    UNPREDICTABLE;

boolean ConstrainUnpredictableBool()
    UNPREDICTABLE;
