"""Band wheel alignment: finding and taking out cross line."""
