"""Reading tables as people save them, and writing tables that a spreadsheet cannot misread."""
