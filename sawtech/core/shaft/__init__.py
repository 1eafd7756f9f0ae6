"""A spinning shaft on two bearings: the saw arbor and the band wheel's shaft."""
