"""The solvers, one algorithm a file; `choose` picks among them."""
