import subprocess

import pytest

from support.material import CHECKOUT
from support.programs import program


@pytest.mark.parametrize(
    "path", sorted(CHECKOUT.glob("tests/assets/*.test.js")), ids=lambda p: p.name
)
def test_the_scripts_pass_their_unit_tests(path):
    command = [program("node"), "--experimental-vm-modules", "--test", path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
