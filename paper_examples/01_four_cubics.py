"""Section 2.3: four products of linear forms are a basis of the cubics on a plane and two lines."""

import sympy

import asc_exact as asc

x = sympy.symbols("x1:4")
A = asc.catalogue.plane_and_two_lines()
(b1,), line2, line3 = (S.normals * sympy.Matrix(x) for S in A)
cubics = [b1 * b2 * b3 for b2 in line2 for b3 in line3]
for i, p in enumerate(cubics, 1):
    print(f"p{i} = {p}")

coefficients = sympy.Matrix(
    [[p.expand().coeff(u) for u in sympy.itermonomials(x, 3, 3)] for p in cubics]
)
print("They vanish on A:", all(p in A.ideal(3) for p in cubics))
print("They are independent:", coefficients.rank() == 4)
print("The vanishing cubics have dimension 4:", A.ideal(3).dim == 4)

zeros = sympy.solve(cubics, x, dict=True)
spaces = [sympy.Matrix(x).subs(zero).jacobian(x).T for zero in zeros]
found = asc.Arrangement(asc.Arrangement(spaces).components)
print("Their zero set is A:", found == A)
