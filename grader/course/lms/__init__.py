"""An exam as a file that Moodle or Canvas imports."""
