"""What the routes of `calc.sif` share. Nothing here is a public interface.

A group flows one way:

    resolve      the request, checked and with every default taken, as a `tree`
    methods      the tree's PFDavg or PFH: by formula, or followed through time in `timeline`
    hft          its fault tolerance, for which `sil_limits` has the standards' tables
    spurious_trips  its spurious trips

`calc.sif.group` takes a group along that way, and `calc.sif.verify` adds the groups up.
"""
