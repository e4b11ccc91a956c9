"""From weather to power: wind, wave, tide and sun. Output is per unit of capacity."""
