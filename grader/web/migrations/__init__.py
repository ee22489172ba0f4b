"""A released migration never changes: databases and backups name the one that they are at."""
