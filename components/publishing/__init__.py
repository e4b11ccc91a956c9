"""A page as one file, with the answer for every position of its sliders."""
