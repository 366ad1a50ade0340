"""Denoises each signal in a JSON list on standard input: undecimated sym4, hard universal threshold."""
import json
import sys

import numpy as np
import pywt


def denoise(y):
    levels = pywt.swt(y, "sym4", level=7, trim_approx=True)
    limit = np.median(np.abs(levels[-1])) / 0.6745 * np.sqrt(2 * np.log(len(y)))
    return pywt.iswt(levels[:1] + [pywt.threshold(each, limit, "hard") for each in levels[1:]], "sym4")


json.dump([denoise(np.array(y)).tolist() for y in json.load(sys.stdin)], sys.stdout)
