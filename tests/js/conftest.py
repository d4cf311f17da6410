import json
import os
import shutil
import subprocess

import pytest


@pytest.fixture
def node():
    if shutil.which("node") is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Node.js is not installed")

    def run(*arguments, given=None):
        done = subprocess.run(
            ["node", *arguments], input=json.dumps(given), capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run
