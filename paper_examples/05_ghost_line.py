"""Section 2.5: recursive ASC finds a line that is not there, and FASC does not."""

import asc_exact as asc

A = asc.catalogue.plane_and_two_lines()
S1, S2, S3 = A
S4 = S1 & (S2 + S3)
# The ghost needs a point on S4, where the plane meets the span of the two lines.
points = [*[(1, t, 0) for t in range(4)], *S2.integer_basis, *S3.integer_basis, *S4.integer_basis]

result = asc.recursive_asc(points, 3)
print(result.explain())
print(repr(result))
first_split = {part.span for part in result.tree.parts}
print(
    "The quadric splits the points into S1 and the span of the lines:", first_split == {S1, S2 + S3}
)
print("The answer has the ghost line S4:", result.arrangement == asc.Arrangement([*A, S4]))
lucky = asc.recursive_asc(points, 3, shared="largest")
print("It has none if the shared point goes to S1:", lucky.arrangement == A)
print("FASC finds A from the same points:", asc.fasc(points, m=3).arrangement == A)
