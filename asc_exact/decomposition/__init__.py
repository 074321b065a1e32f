"""From points to subspaces: ADF, FASC, the classical methods, and the certificate."""
