import os
import subprocess
import sys

import pytest

SCRIPT = """
from speech.kernels import kernel

@kernel()
def double(number):
    return 2 * number

print(double(21))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="moves the cache folder with XDG_CACHE_HOME")
@pytest.mark.parametrize("has_cache_folder", [True, False])
def test_a_kernel_runs_where_its_folder_cannot_be_written(tmp_path, has_cache_folder):
    (tmp_path / "script.py").write_text(SCRIPT)
    (tmp_path / "__pycache__").touch()  # a file in the way stops even root
    cache = tmp_path / ("cache" if has_cache_folder else "__pycache__")
    environment = os.environ | {"XDG_CACHE_HOME": str(cache), "NUMBA_CACHE_DIR": ""}
    printed = subprocess.check_output([sys.executable, tmp_path / "script.py"], env=environment)
    assert printed == b"42\n"
    assert any(tmp_path.rglob("*.nbc")) == has_cache_folder
