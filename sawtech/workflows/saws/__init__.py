"""What the workflows with a circular saw share: its fields, its plate and its drawing."""
