"""The time-dependent model.

calendar    when each channel is tested or bypassed, as plain dates
blocks      the tree's failure modes, and the share of them that each common cause takes
odds        how channels' states make a group's, for each `on_detected_failure`
timeline    PFD(t) and the failure frequency from those three, and their means
working     all of it written out, for `explain`
"""
