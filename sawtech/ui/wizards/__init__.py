"""A module or package for each workflow, with the `PAGES` of its wizard."""
