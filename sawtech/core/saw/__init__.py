"""A plain circular saw between collars: its stresses, its waves, and how to roll it.

The model follows G. S. Schajer and C. D. Mote, Jr., "Analysis of optimal roll tensioning for
circular saw stability" (received 1982). It does not cover guided saws, slots or lumps.
"""
