"""What the arbor and the band wheel share: the fields, drawing and figures of a shaft."""
