"""A batch, from the request's bytes to the reply's, beside decoding and encoding alone."""

import json
import tracemalloc
from functools import partial

import msgspec

from silcalc.formats.batch import BatchRequest, read_batch, verify_batch
from silcalc.runtime import collector_paused
from tests.benchmarks import plant
from tests.benchmarks.measure import best_times, goal
from tests.support import reply_to

LINEAR = 12
"""Ten times the functions, with a fifth allowed for noise and for the processor's caches."""


def peak_bytes(run):
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def batch(count):
    return json.dumps({"sifs": list(plant.functions(count))}, separators=(",", ":")).encode()


def beside_msgspec():
    body = batch(10_000)
    reply, decoder = verify_batch(read_batch(body)), msgspec.json.Decoder(BatchRequest)
    assert all(item.result for item in reply.items)

    @collector_paused()  # As it is for the batch, so that the two are alike.
    def codec():
        return decoder.decode(body), msgspec.json.encode(reply)

    ours, bare = best_times(lambda: reply_to("sif/batch", body), codec, rounds=9)
    print(f"10,000 functions: {ours * 1e3:.0f} ms; decoding and encoding alone {bare * 1e3:.0f} ms")
    goal("batch over decoding and encoding", ours / bare, at_most=4)


def main():
    beside_msgspec()
    for path, make in (("sif/batch", batch), ("register", plant.register)):
        runs = [partial(reply_to, path, make(count)) for count in (1_000, 10_000)]
        assert all(b'"problem"' not in run().body for run in runs)
        times, peaks = best_times(*runs), list(map(peak_bytes, runs))
        for count, seconds, peak in zip(("1,000", "10,000"), times, peaks, strict=True):
            print(f"{path}, {count}: {seconds * 1e3:.0f} ms, peak {peak / 2**20:.1f} MiB")
        goal(f"{path}, time from 1,000 to 10,000", times[1] / times[0], at_most=LINEAR)
        goal(f"{path}, memory from 1,000 to 10,000", peaks[1] / peaks[0], at_most=LINEAR)
