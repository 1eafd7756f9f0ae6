"""What a user sees of the mill's records."""

# The tabs of the records screen, which are also headings in the manual.
HISTORY, REGISTER, BACKUP = "History", "Machines and saws", "Backup and exchange"
