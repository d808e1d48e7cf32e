"""The instances of the paper's lemmas that the checker and mutation suites share."""

DECLARATIONS = """import church;
formula Comprehension(P:set) = exists X:set. forall t:lam. t in X <=> P(t);
formula Closed(X:set) = forall t:lam. t in X => abs t in X;
formula Same(X:set) = `0` in X => `0` in X;
"""

# Each realizer, with its formula.
LEMMAS = {
    "normrc": "RedCand(Norm)",
    r"\t. dne[Norm(t)]": "forall t:lam. ~~Norm(t) => Norm(t)",
    r"\t. decide[Norm(t)]": "forall t:lam. exists b:bool. b <=> Norm(t)",
    "comp[Norm]": "Comprehension(Norm)",
    "repl[Closed]": "forall X Y:set. (forall t:lam. t in X <=> t in Y) => (Closed(X) <=> Closed(Y))",
    "elim[Same, Norm]": "(forall X:set. Same(X)) => Same(Norm)",
    "isrc[Id]": "RedCand(RC[Id])",
    "adeq[id [Id] id]": "RC[Id](`id id`)",
    "norm[id [Id] id]": "Norm(`id id`)",
}
