"""Runs SciPy for the benchmarks. Reads one JSON request a line, and answers each with a line."""
import base64
import importlib.util
import json
import statistics
import sys
import time

import numpy as np
import scipy
from scipy.fft import fft, rfft
from scipy.signal import oaconvolve, savgol_filter


def savgol_rows(values, length, *args):
    return savgol_filter(values.reshape(-1, length), *args)


FUNCTIONS = {"savgol_filter": savgol_filter, "savgol_rows": savgol_rows, "fft": fft, "rfft": rfft}
FUNCTIONS["oaconvolve"] = lambda both, taps: oaconvolve(both[taps:], both[:taps])
if hasattr(scipy.signal, "whittaker_henderson"):
    FUNCTIONS["whittaker"] = lambda y, lamb: scipy.signal.whittaker_henderson(y, lamb=lamb).x
if importlib.util.find_spec("pybaselines"):
    FUNCTIONS["arpls"] = lambda y, lam: importlib.import_module("pybaselines").Baseline().arpls(y, lam=lam)[0]
calls = {}


def define(name, function, dtype, data, args):
    """Keeps a call for timing, and returns its result."""
    values = np.frombuffer(base64.b64decode(data), dtype).copy()
    calls[name] = lambda: FUNCTIONS[function](values, *args)
    return base64.b64encode(calls[name]().tobytes()).decode()


def measure(name, milliseconds):
    """The median milliseconds of a call."""
    call, times = calls[name], []
    while sum(times) < milliseconds:
        start = time.perf_counter()
        call()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


print(json.dumps(list(FUNCTIONS)), flush=True)
for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps((define if "data" in request else measure)(**request)), flush=True)
