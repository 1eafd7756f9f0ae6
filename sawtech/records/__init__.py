"""The mill's records: the SQLite store, its backups and its exchange files."""
