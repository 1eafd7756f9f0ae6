"""What a user sees of the mill's records."""
