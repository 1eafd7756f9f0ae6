"""Band wheel runout: how far off is this wheel, and what does that do to the machine?"""
