import json
import os
import subprocess
import sys

import pytest

from tests.core.gossip.oracles import REFERENCE

SCRIPT = """
import json, sys
import networkx as nx
import tba_core as tba
from tba_core.compiled.kernel import interpreted
case = json.load(sys.stdin)
with interpreted():
    table = tba.audience(nx.Graph(case["links"]), case["p"], "i", "exact")
print(json.dumps(dict(zip(table.recipient, table.n_ij))))
"""


def test_small_exact_work_gives_the_reference_without_compiling(tmp_path):
    case = REFERENCE["exact"][3]
    done = subprocess.run(
        [sys.executable, "-W", "error", "-c", SCRIPT],
        input=json.dumps(case).encode(),
        env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)},
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == pytest.approx(case["n_ij"], abs=1e-9)
    assert list(tmp_path.rglob("*.nbc")) == []
