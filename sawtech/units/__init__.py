"""Reading typed quantities into SI, and showing them in metric or US units."""
