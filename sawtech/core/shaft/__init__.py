"""A spinning shaft on two or three bearings: the saw arbor and the band wheel's shaft."""
