"""Section 2.4: with the upper bound m = 4, eight quartics take the place of the four cubics."""

import sympy

import asc_exact as asc

x = sympy.Matrix(sympy.symbols("x1:4"))
A = asc.catalogue.plane_and_two_lines()
S1, S2, S3 = A
normals = [S.integer_normals[0] for S in (S1, S2, S3, S2 + S3)]
b1, b2, b3, f = sympy.Matrix(normals) * x
quartics = [
    *[b1 * f**3, b1**2 * f**2, b1**3 * f, b1 * f**2 * b3],
    *[b1 * f * b3**2, b1 * b2**2 * f, b1 * b2**2 * b3, b1 * b2 * b3**2],
]
gradients = {i: asc.gradient(q, S2.basis) for i, q in enumerate(quartics, 1)}
for i, q in enumerate(quartics, 1):
    print(f"q{i} = {q}, with gradient {gradients[i]} at {tuple(S2.basis)}")

monomials = list(sympy.itermonomials(list(x), 4, 4))
coefficients = sympy.Matrix([[q.expand().coeff(u) for u in monomials] for q in quartics])
print("The vanishing quartics have dimension 8:", A.ideal(4).dim == 8)
print("These eight vanish on A:", all(q in A.ideal(4) for q in quartics))
print("They are independent:", coefficients.rank() == 8)

along = {i: asc.Subspace.span([gradient]) for i, gradient in gradients.items()}
print("q1, q2, q4, q6 and q7 have a zero gradient:", not any(along[i].dim for i in (1, 2, 4, 6, 7)))
print("Those of q3 and q5 point along f:", along[3] == along[5] == asc.Subspace.span([normals[3]]))
print("That of q8 points along b2:", along[8] == asc.Subspace.span([normals[1]]))
print("Together they cut out S2:", asc.Subspace.from_normals(gradients.values()) == S2)
