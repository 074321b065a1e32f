"""Section 3: Algorithm 1 on the plane and two lines, with the paper's own choices."""

import sympy

import asc_exact as asc

x = sympy.Matrix(sympy.symbols("x1:4"))
A = asc.catalogue.plane_and_two_lines()
S1, S2, S3 = A
H23 = S2 + S3
S4 = S1 & H23
(b1,), (f,) = S1.normals * x, H23.normals * x
b2, b3, b4 = (((H23 & S.orthogonal_complement()).basis * x)[0] for S in (S2, S3, S4))

result = asc.geometric_fasc(
    A,
    reference_points=[S2.basis, (1, 1, 0), S3.basis],
    polynomials=[[b1 * f, b2 * b3 * b4], [b1 * f], [b1 * f, b2 * b3 * b4]],
)
print(result.explain())

filtration = {run.subspace: run for run in result.filtrations}
sections = dict(zip(result.subspaces, result.intermediate_arrangements, strict=True))
first, second = filtration[S2].steps
print("V1 is the span of the two lines:", first.ambient_space == H23)
print("A1 is the three lines S2, S3 and S4:", sections[S2][1] == asc.Arrangement([S2, S3, S4]))
print("In V1 they have one cubic, up to scale:", A.restriction(H23).ideal(3).dim == 1)
print("Its gradient already lies in V1:", second.gradient == second.normal)
print(
    "S2, S1 and S3 take 2, 1 and 2 steps:",
    [len(filtration[S].steps) for S in (S2, S1, S3)] == [2, 1, 2],
)
print("The answer is A:", result.arrangement == A)
