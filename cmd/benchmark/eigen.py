"""Runs SciPy's eigsh, at its defaults, on the modularity matrix of the task on standard input; see eigen.go."""

import json
import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import LinearOperator, eigsh

task = json.load(sys.stdin)
n = task["Nodes"]
i, j, w = ([e[key] for e in task["Edges"]] for key in ("From", "To", "Weight"))
a = csr_matrix((w + w, (i + j, j + i)), shape=(n, n), dtype=float)
k = a @ np.ones(n)
share = k / k.sum()
b = LinearOperator((n, n), matvec=lambda x: a @ x - k * (share @ x), dtype=float)

began = time.process_time()
values, _ = eigsh(b, task["Pairs"], which="LA")
print(json.dumps({"Seconds": time.process_time() - began, "Values": sorted(values, reverse=True)}))
