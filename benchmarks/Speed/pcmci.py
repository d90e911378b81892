"""Prints the processor seconds that tigramite's PCMCI+ takes on each case of the series suite: pcmci.py CASE.csv...

The settings are those of its accuracy figures: lags to 3, alpha 0.01, partial correlation or G-squared for categories, and hosts centred.
"""
import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy
import pandas
from tigramite.data_processing import DataFrame
from tigramite.independence_tests.gsquared import Gsquared
from tigramite.independence_tests.parcorr import ParCorr
from tigramite.pcmci import PCMCI

BLANK = 1e9

for path in sys.argv[1:]:
    table = pandas.read_csv(path)
    values = table.drop(columns=["Time", "Host"], errors="ignore")
    words = values.select_dtypes(exclude="number").columns
    values[words] = values[words].apply(lambda column: column.astype("category").cat.codes)
    if "Host" in table:
        times = sorted(table["Time"].unique())
        hosts = [(rows - rows.mean()).reindex(times).fillna(BLANK).to_numpy() for _, rows in values.set_index([table["Time"]]).groupby(table["Host"].to_numpy())]
        data = DataFrame(numpy.array(hosts), analysis_mode="multiple", missing_flag=BLANK)
    else:
        data = DataFrame(values.to_numpy())
    test = Gsquared() if len(words) == values.shape[1] else ParCorr()
    start = time.process_time()
    PCMCI(data, test).run_pcmciplus(tau_max=3, pc_alpha=0.01)
    print(time.process_time() - start, flush=True)
