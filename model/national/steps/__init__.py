"""One module for each part of the energy system. Each updates the electricity balance."""
