"""Appendix C: an arrangement with one member inside another is not transversal."""

import asc_exact as asc

A = asc.catalogue.line_in_plane()
S1, S2, _ = A
violation = A.transversality_violation()
print(violation)
print("S1 lies in S2:", S1 <= S2)
print("So they meet in the codimension of S1:", violation.found == S1.codim)
print("That is below min(D, c1 + c2):", violation.found < min(3, S1.codim + S2.codim))
print(
    "Random subspaces of these dimensions are transversal:",
    asc.verify(A, only="random_is_transversal")[0].conclusion_holds,
)
