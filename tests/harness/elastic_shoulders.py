"""Reference factors that both the published fits and the notch solver are held to.

They are converged finite-element solutions of the solid of revolution, for ν = 0.3, by programs that share
nothing with the notch solver and are not kept here. docs/notch-factors.md, "Error of the fits", has the mesh.
"""

# d, D, r, and K_t in bending, torsion and tension.
ELASTIC_SHOULDERS = [
    (40, 50, 0.8, (2.955, 1.973, 3.32)),
    (42, 50, 5, (1.623, 1.293, 1.784)),
    (100, 101, 0.2, (2.796, 1.92, 2.816)),
    (100, 105, 1, (2.65, 1.834, 2.738)),
    (100, 120, 30, (1.327, 1.15, 1.446)),
    (100, 150, 0.2, (8.456, 4.393, 10.028)),
    (100, 200, 3, (2.845, 1.891, 3.556)),
]
