"""Roll tensioning of a circular saw: measuring it, judging it and planning the rings."""
