"""The hours of weather and demand that every model runs on."""
