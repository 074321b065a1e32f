"""Section 2.3: one quadric vanishes on the plane and two lines, and a basis need not factor."""

import sympy

import asc_exact as asc

x = sympy.Matrix(sympy.symbols("x1:4"))
A = asc.catalogue.plane_and_two_lines()
S1, S2, S3 = A
(b1,), (f,) = S1.normals * x, (S2 + S3).normals * x
print("The quadric:", b1 * f)
print("It vanishes on A:", b1 * f in A.ideal(2))
print("It is the only one, up to scale:", A.ideal(2).dim == 1)


def splits(b21, b22, b31, b32):
    """Which of p1 + p4, p1 - p4, p2 + p3 and p2 - p3 are products of real linear forms."""
    pairs = [(b21 * b31, b22 * b32), (b21 * b32, b22 * b31)]
    quadrics = [first + sign * second for first, second in pairs for sign in (1, -1)]
    # Each cubic is b1 times one of these, and a quadric of rank 3 does not split.
    return [sympy.hessian(q, x).det() == 0 for q in quadrics]


(b21, b22), (b31, b32) = S2.normals * x, S3.normals * x
generic = splits(b21 + 2 * b22, b22 + 3 * b21, b31 + 5 * b32, b32 + 7 * b31)
print("With generic normals none of the four sums and differences factors:", not any(generic))
print("With b21 = b31 = f, p2 + p3 =", sympy.factor(b1 * f * b32 + b1 * b22 * f))
print("So for some normals one does factor:", any(splits(f, b22, f, b32)))
