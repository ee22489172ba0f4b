"""An author's live view of one problem. It needs no database, and listens on this machine only."""
