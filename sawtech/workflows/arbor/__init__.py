"""Arbor overhang: can this arbor carry this saw this far out at this speed?"""
