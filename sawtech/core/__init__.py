"""Physics on SI floats. Nothing here knows of units, jobs, files or screens."""
