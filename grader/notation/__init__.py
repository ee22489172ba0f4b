"""Numbers, units and expressions as people type and print them."""
