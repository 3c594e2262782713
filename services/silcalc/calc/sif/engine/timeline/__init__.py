"""The time-dependent model.

calendar    when each channel is tested or bypassed, as plain dates
failure_modes   a device's modes, each with the dates on which it is found
nodes       the share of those modes that each common cause takes
block       the state probabilities of modes in series, at given times
state_probabilities   how channels' states make a group's, for each `on_detected_failure`
timeline    PFD(t) and the failure frequency from those, and their means
recorded    the same for many groups of one shape, each on the dates of its own records
working     all of it written out, for `explain`
"""
