"""Section 6.1: one cubic vanishes on subspaces of dimensions (8, 8, 5, 3) in Q^9."""

import sympy

import asc_exact as asc

x = sympy.Matrix(sympy.symbols("x1:10"))
A = asc.catalogue.paper_configuration((8, 8, 5, 3))
S1, S2, S3, S4 = A
cubic = sympy.prod((S.normals * x)[0] for S in (S1, S2, S3 + S4))
print("The two small subspaces span a hyperplane:", (S3 + S4).codim == 1)
print("The product of the three hyperplanes' equations vanishes on A:", cubic in A.ideal(3))
print("It is the only cubic that does:", A.ideal(3).dim == 1)

V1 = asc.Subspace.from_normals([asc.gradient(cubic, S3.basis[0, :])])
section = A.restriction(V1)
print(f"From a point of S3, the first hyperplane V1 cuts A in dimensions {section.dims}")
print("No cubic vanishes on that intermediate arrangement:", section.ideal(3).dim == 0)

# A point of S1 or S2 almost never lies in V1, so the points left there are those of S3 and S4.
survivors = asc.Arrangement([S3, S4]).restriction(V1)
print("Cubics do vanish on the points that stay in V1:", survivors.ideal(3).dim > 0)
