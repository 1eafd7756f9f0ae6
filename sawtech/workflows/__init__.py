"""Each workflow's job, and the evaluation that turns a job into an assessment."""
