"""One description of every flow and store, from which all results are drawn."""
