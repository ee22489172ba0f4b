"""The pages and requests, by who makes them."""
