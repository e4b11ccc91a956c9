"""What is worth buying behind a meter, in words."""
