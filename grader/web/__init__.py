"""The web server: a thin shell round grader.course."""
