"""Makers' libraries in the form of VDMA 66413."""
