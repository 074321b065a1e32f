"""Section 2.3: at a point of one line, the gradients of the four cubics span its normals."""

import sympy

import asc_exact as asc

x = sympy.Matrix(sympy.symbols("x1:4"))
A = asc.catalogue.plane_and_two_lines()
S1, S2, S3 = A
point = S2.basis
cubics = [(S1.normals * x)[0] * b2 * b3 for b2 in S2.normals * x for b3 in S3.normals * x]
gradients = [asc.gradient(p, point) for p in cubics]
for i, gradient in enumerate(gradients, 1):
    print(f"The gradient of p{i} at {tuple(point)} is {gradient}")

directions = [asc.Subspace.span([gradient]) for gradient in gradients]
b21, b22 = (asc.Subspace.span([b]) for b in S2.integer_normals)
print("Those of p1 and p2 point along b21:", directions[:2] == [b21, b21])
print("Those of p3 and p4 point along b22:", directions[2:] == [b22, b22])
everything = [asc.gradient(p, point) for p in A.ideal(3).basis]
print(
    "The gradients of all vanishing cubics cut out S2:", asc.Subspace.from_normals(everything) == S2
)
