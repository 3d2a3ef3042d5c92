import gc
import subprocess
import sys

import numpy as np

from fesr.compiled import kernel
from tests.helpers import ROOT

KERNEL = "from fesr.compiled import kernel\n{imports}\n@kernel\ndef {name}():\n    return {value}\n"


def test_a_cached_kernel_sees_a_change_in_the_kernel_that_it_calls(tmp_path):
    caller = KERNEL.format(imports="from inner import inner", name="outer", value="inner()")
    (tmp_path / "outer.py").write_text(caller)
    script = f"import sys; sys.path[:0] = [{str(ROOT)!r}]; import outer; print(outer.outer())"
    for value in ("1", "20"):
        (tmp_path / "inner.py").write_text(KERNEL.format(imports="", name="inner", value=value))
        printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
        assert printed.strip() == value


def test_a_kernel_keeps_no_hold_on_the_arrays_that_it_is_given():
    first = kernel(lambda values: values[1:][0])
    values = np.arange(3.0)
    first(values)
    gc.collect()
    before = sys.getrefcount(values)
    assert [first(values) for _ in range(100)] == [1.0] * 100
    assert sys.getrefcount(values) == before
