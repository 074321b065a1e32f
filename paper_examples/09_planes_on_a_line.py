"""Appendix C: three planes of Q^3 that share a line are not transversal."""

import asc_exact as asc

A = asc.catalogue.pencil_of_planes()
H1, H2, H3 = A
print("The planes meet in", H1 & H2 & H3)
print("That has codimension 2, where transversality asks for 3:", (H1 & H2 & H3).codim == 2)
print("All three are needed to see it:", A.transversality_violation().subset == (0, 1, 2))
normals = asc.Subspace.span([H.integer_normals[0] for H in A])
print("Their normals are dependent:", normals.dim < 3)
print("So the dual lines are not linearly general:", not A.dual().is_linearly_general())
