import numpy as np


def assert_balanced(inflows, outflows, level_gwh=None, start_gwh=0.0):
    change = 0 if level_gwh is None else np.diff(level_gwh, prepend=start_gwh)
    scale = max(
        np.max(np.abs(x)) for x in (*inflows, *outflows, 0 if level_gwh is None else level_gwh, 1)
    )
    assert np.abs(sum(inflows) - sum(outflows) - change).max() <= 1e-11 * scale + 1e-8
